import { expect, test } from 'vitest';
import { setProgramPrice } from '@/server/commerce/items/paid-programs';
import { updateMerchant } from '@/server/commerce/merchants/manage-merchants';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { updatePaymentSettings } from './payment-settings';
import { getProgramPayments } from './program-payments';

const { platform } = await startTestPlatform();

test('a program is told why its items, or it, cannot be bought', async () => {
  const { superappId, appid, merchantId, owner, finance } = await addSeller(platform);
  await setProgramPrice(platform, owner, { appid, price: { amount: 300, currency: 'USD' } });

  async function obstaclesAfter(change) {
    await change;
    const { items, program } = (await getProgramPayments(platform, owner, { appid })).obstacles;
    return [items?.en, program?.en];
  }
  const settings = (changes) =>
    updatePaymentSettings(platform, finance, { superappId, ...changes });
  const both = (words) => Array(2).fill(expect.stringContaining(words));

  expect(await obstaclesAfter()).toEqual([undefined, undefined]);
  expect(await obstaclesAfter(settings({ virtualEnabled: false }))).toEqual(
    both('not enabled virtual payment'),
  );
  expect(await obstaclesAfter(settings({ virtualEnabled: true, currencies: ['JPY'] }))).toEqual([
    undefined,
    'The price is in USD, which the superapp no longer has enabled.',
  ]);

  await settings({ currencies: ['USD'] });
  expect(
    await obstaclesAfter(updateMerchant(platform, finance, { merchantId, active: false })),
  ).toEqual(both('disabled the program’s merchant'));
});
