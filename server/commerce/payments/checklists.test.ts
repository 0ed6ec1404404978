import { expect, test } from 'vitest';
import { createItem } from '@/server/commerce/items/save-item';
import { revokeMerchantKey } from '@/server/commerce/merchants/merchant-keys';
import { addMerchant } from '@/server/commerce/standard-pay/testing/merchant';
import { attemptWaiting } from '@/server/testing/deliveries';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { getPaymentChecklists } from './checklists';
import { requestPaymentAccess } from './payment-access';
import { updatePaymentSettings } from './payment-settings';

const { platform, url } = await startTestPlatform();

const checklistsOf = ({ analyst, appid }) => getPaymentChecklists(platform, analyst, { appid });

test('a program gets the checklist of each type that it uses, and no other', async () => {
  const tenant = await addTenant(platform);
  const { appid, superappId, owner, finance } = tenant;
  const offer = (types) =>
    updatePaymentSettings(platform, finance, { superappId, currencies: ['USD'], ...types });
  const shown = async () =>
    Object.entries(await checklistsOf(tenant)).flatMap(([type, steps]) => (steps ? [type] : []));

  expect(await shown()).toEqual(['virtual']);

  await offer({ standardEnabled: true });
  expect(await shown()).toEqual(['standard']);

  await offer({ standardEnabled: true, virtualEnabled: true });
  expect(await shown()).toEqual(['virtual']);

  await requestPaymentAccess(platform, owner, { appid, type: 'standard' });
  expect(await checklistsOf(tenant)).toEqual({
    virtual: null,
    standard: {
      ...{ enabled: true, access: false, merchant: false },
      ...{ merchantKey: false, order: false, payment: false },
    },
  });

  const gem = { productId: 'gem', name: 'Gem', price: 1, currency: 'USD' };
  await createItem(platform, owner, { appid, ...gem });
  expect(await shown()).toEqual(['virtual', 'standard']);
});

test('the standard checklist follows a first order until its notification is acknowledged', async () => {
  const merchant = await addMerchant(platform, url);
  const left = async () =>
    Object.entries((await checklistsOf(merchant)).standard).flatMap(([step, done]) =>
      done ? [] : [step],
    );

  await merchant.buy();
  await attemptWaiting(platform, merchant);
  expect(await left()).toEqual(['order', 'payment']);

  const prepayId = await merchant.create('order-0001');
  expect(await left()).toEqual(['payment']);

  await merchant.pay({ prepayId });
  expect(await left()).toEqual([]);

  await attemptWaiting(platform, merchant);
  expect((await checklistsOf(merchant)).standard).toBeNull();
});

test('revoked merchant keys do not count', async () => {
  const merchant = await addMerchant(platform, url);
  await revokeMerchantKey(platform, merchant.owner, { merchantKeyId: merchant.keys.id });

  expect((await checklistsOf(merchant)).standard.merchantKey).toBe(false);
});
