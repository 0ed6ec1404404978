import { describe, expect, test } from 'vitest';
import { getRequest, listRequests } from '@/server/admin/overviews/read-requests';
import { importItems, previewItemImport } from '@/server/commerce/items/import/import-items';
import { releaseItems, submitItems } from '@/server/commerce/items/publish-items';
import { listItems } from '@/server/commerce/items/read-items';
import { createItem, discardItemChange, updateItem } from '@/server/commerce/items/save-item';
import { requestBinding } from '@/server/commerce/merchants/bind-merchant';
import { registerMerchant, updateMerchant } from '@/server/commerce/merchants/manage-merchants';
import { endPaymentAccess, requestPaymentAccess } from '@/server/commerce/payments/payment-access';
import {
  getPaymentSettings,
  updatePaymentSettings,
} from '@/server/commerce/payments/payment-settings';
import { getProgramPayments } from '@/server/commerce/payments/program-payments';
import { updateTeamTerms } from '@/server/commerce/payments/team-terms';
import {
  getPushChannel,
  savePushChannel,
  switchPushChannel,
} from '@/server/devices/push/configure-push';
import { requestApi } from '@/server/publishing/apis/grant-api';
import { restrictApi } from '@/server/publishing/apis/restrict-api';
import { unrestrictApi } from '@/server/publishing/apis/unrestrict-api';
import { addProgramDomains } from '@/server/publishing/domains/program-domains';
import { addDomainRules } from '@/server/publishing/domains/superapp-rules';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { changeListing } from '@/server/testing/listings';
import { addSeller, enableSelling } from '@/server/testing/seller';
import { addTenant, race } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { approveRequest } from './settle-request';

const { platform } = await startTestPlatform();
const changedMeanwhile = { code: 'changed_meanwhile', status: 409 };

async function sellingTenant() {
  const tenant = await addTenant(platform);
  return { ...tenant, ...(await enableSelling(platform, tenant)) };
}

async function waitingFor({ admin, superappId }) {
  return (await listRequests(platform, admin, { placeId: superappId, status: 'pending' })).items;
}

describe('a save', () => {
  test("keeps a colleague's change to another field, and is refused on the same one", async () => {
    const { superappId, admin, finance } = await sellingTenant();
    const save = (who, edit) => updatePaymentSettings(platform, who, { superappId, ...edit });
    const raise = { virtualRate: 2000, expected: { virtualRate: 1500 } };

    await save(admin, raise);
    await save(admin, raise);
    await save(finance, { standardRate: 70, expected: { standardRate: 60 } });
    await expect(save(finance, { ...raise, virtualRate: 1600 })).rejects.toMatchObject(
      changedMeanwhile,
    );

    expect(await getPaymentSettings(platform, admin, { superappId })).toMatchObject({
      virtualRate: 2000,
      standardRate: 70,
    });
  });

  test('wins once when many change one field at the same moment', async () => {
    const { superappId, admin } = await addTenant(platform);
    const rename = (n) =>
      updateSuperapp(platform, admin, {
        superappId,
        name: `Name ${n}`,
        expected: { name: 'Test superapp' },
      });

    expect(await race(6, rename)).toEqual({ ok: 1, changed_meanwhile: 5 });
  });

  test('of the push mode leaves push switched off', async () => {
    const { appid, owner } = await addSeller(platform);
    await switchPushChannel(platform, owner, { appid, enabled: false });
    await savePushChannel(platform, owner, { appid, format: 'xml' });
    await savePushChannel(platform, owner, { appid, mode: 'plain' });

    expect(await getPushChannel(platform, owner, { appid })).toMatchObject({
      enabled: false,
      mode: 'plain',
      format: 'xml',
    });
  });
});

describe('a confirmation', () => {
  async function approvedChange() {
    const { appid, teamId, itemId, developer, finance } = await sellingTenant();
    await updateTeamTerms(platform, finance, { teamId, itemsExempt: true });

    async function reprice(price) {
      await updateItem(platform, developer, { appid, itemId, price });
      await submitItems(platform, developer, { appid });
    }
    await reprice(299);

    return {
      appid,
      itemId,
      developer,
      reprice,
      list: () => listItems(platform, developer, { appid }),
    };
  }

  test('releases only the price that it showed', async () => {
    const { appid, itemId, developer, reprice, list } = await approvedChange();
    const release = ({ digest }) =>
      releaseItems(platform, developer, { appid, itemIds: [itemId], expected: { digest } });
    const [shown] = (await list()).items;

    await reprice(29900);
    await expect(release(shown)).rejects.toMatchObject(changedMeanwhile);
    await expect(
      discardItemChange(platform, developer, { appid, itemId, expected: shown.latest }),
    ).rejects.toMatchObject(changedMeanwhile);
    expect((await list()).items[0].released.price).toBe(199);

    await release((await list()).items[0]);
    expect((await list()).items[0].released.price).toBe(29900);
  });

  test('of all items takes none that joined them since', async () => {
    const { appid, developer, list } = await approvedChange();
    const release = ({ digests }) =>
      releaseItems(platform, developer, { appid, expected: { digest: digests.approved } });
    const shown = await list();

    await createItem(platform, developer, {
      appid,
      productId: 'orb',
      name: 'Orb',
      price: 1,
      currency: 'USD',
    });
    await submitItems(platform, developer, { appid });

    await expect(release(shown)).rejects.toMatchObject(changedMeanwhile);
    expect(await release(await list())).toEqual({ count: 2 });
  });

  test('of an import replaces only what its preview compared with', async () => {
    const { appid, developer, reprice } = await approvedChange();
    const source = { appid, fileData: btoa('id,name,price,currency\ngem,Gem,2.99,USD\n') };
    const preview = () => previewItemImport(platform, developer, source);
    const confirm = ({ digest }) =>
      importItems(platform, developer, { ...source, expected: { digest } });
    const shown = await preview();

    await reprice(399);
    await expect(confirm(shown)).rejects.toMatchObject(changedMeanwhile);
    expect(await confirm(await preview())).toMatchObject({ updated: 1 });
  });
});

describe('a request', () => {
  test('shows the commission that will apply, and keeps the one that was approved', async () => {
    const { superappId, appid, accessId, owner, finance } = await sellingTenant();
    const setRate = (virtualRate) =>
      updatePaymentSettings(platform, finance, { superappId, virtualRate });
    await endPaymentAccess(platform, finance, { accessId, reason: 'Paused.' });

    const { requestId } = await requestPaymentAccess(platform, owner, { appid, type: 'virtual' });
    const read = () => getRequest(platform, finance, { requestId });
    const approve = ({ facts }) =>
      approveRequest(platform, finance, { requestId, expected: { facts } });
    const shown = await read();

    await setRate(2000);
    expect((await read()).snapshot.rate).toBe(2000);
    await expect(approve(shown)).rejects.toMatchObject(changedMeanwhile);

    await approve(await read());
    await setRate(2500);
    expect((await read()).snapshot.rate).toBe(2000);
  });

  test('to bind a merchant that has been disabled says so, and the working binding stays', async () => {
    const { superappId, appid, bindingId, owner, finance } = await sellingTenant();
    const { id: merchantId } = await registerMerchant(platform, finance, {
      superappId,
      mchid: '2',
      name: 'Second',
    });
    const asked = await requestBinding(platform, owner, { appid, mchid: '2' });
    await updateMerchant(platform, finance, { merchantId, active: false });

    expect((await getRequest(platform, finance, asked)).obstacle.en).toContain(
      'Second has been disabled',
    );
    await expect(approveRequest(platform, finance, asked)).rejects.toMatchObject({
      code: 'merchant_disabled',
    });
    expect((await getProgramPayments(platform, owner, { appid })).binding.id).toBe(bindingId);
  });

  test('for items is not approved once their currency is off', async () => {
    const { superappId, appid, itemId, developer, reviewer, finance } = await sellingTenant();
    await updateItem(platform, developer, { appid, itemId, currency: 'JPY' });
    const asked = await submitItems(platform, developer, { appid });
    await updatePaymentSettings(platform, finance, { superappId, currencies: ['USD'] });

    await expect(approveRequest(platform, reviewer, asked)).rejects.toMatchObject({
      code: 'item_currency_off',
    });
  });

  test('for an API leaves the inbox with the restriction, and the team is told', async () => {
    const [tenant, other] = [await addTenant(platform), await addTenant(platform)];

    for (const { superappId, appid, admin, developer } of [tenant, other]) {
      await restrictApi(platform, admin, { superappId, name: 'scanCode' });
      await requestApi(platform, developer, { appid, name: 'scanCode', reason: 'Tickets.' });
    }
    await unrestrictApi(platform, tenant.admin, {
      superappId: tenant.superappId,
      name: 'scanCode',
    });

    expect(await waitingFor(tenant)).toEqual([]);
    expect(await waitingFor(other)).toHaveLength(1);
    expect((await listNotifications(platform, tenant.developer, {})).items[0].type).toBe(
      'api_unrestricted',
    );
  });

  test('for domains marks those that have been blocked since', async () => {
    const tenant = await addTenant(platform);
    const { superappId, appid, admin, developer } = tenant;
    await updateSuperapp(platform, admin, { superappId, domainsNeedApproval: true });
    await addProgramDomains(platform, developer, {
      appid,
      kinds: ['request'],
      domains: 'a.example b.example',
    });
    await addDomainRules(platform, admin, { superappId, list: 'block', domains: 'b.example' });

    const [{ id: requestId }] = await waitingFor(tenant);
    expect((await getRequest(platform, admin, { requestId })).facts).toEqual({
      blocked: ['b.example'],
    });
  });

  test('for a version shows the listing that it would go live with', async () => {
    const tenant = await addTenant(platform);
    await addVersion(platform, tenant, '1.0.0', 'in_review');
    await changeListing(platform, tenant, { name: 'Tea house' });

    const [{ id: requestId }] = await waitingFor(tenant);
    expect((await getRequest(platform, tenant.reviewer, { requestId })).snapshot.listing.name).toBe(
      'Tea house',
    );
  });
});
