import { expect, test } from 'vitest';
import { listAudit } from '@/server/admin/overviews/read-audit';
import { getProgram } from '@/server/admin/overviews/read-programs';
import { retireItem, submitItems } from '@/server/commerce/items/publish-items';
import { updateItem } from '@/server/commerce/items/save-item';
import { updateTeamTerms } from '@/server/commerce/payments/team-terms';
import { HOUR } from '@/server/core/clock';
import { updateListing } from '@/server/publishing/listings/update-listing';
import { transact } from '@/server/tenancy/access/transact';
import { send } from '@/server/testing/http';
import { enableSelling } from '@/server/testing/seller';
import { addTeam, addTenant, auditOf, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';

const { platform, url, clock } = await startTestPlatform();

test('a row holds the actor, the token, and only the fields that changed', async () => {
  const { appid, developer } = await addTenant(platform);
  const token = await tokenFor(platform, developer);
  const body = { name: 'Test shop', category: 'food', languages: ['zh_cn', 'ZH-CN'] };

  await send(`${url}/api/v1/programs/${appid}`, { method: 'PATCH', token, body });

  const [row] = await auditOf(platform, appid);
  expect(row).toMatchObject({
    actorName: 'Test developer',
    tokenName: 'Test token',
    address: '127.0.0.1',
  });
  expect(row.before).toEqual({ category: null, languages: [] });
  expect(row.after).toEqual({ category: 'food', languages: ['zh-CN'] });
});

test('a change that fails leaves no row', async () => {
  const { admin } = await addTenant(platform);

  const failing = transact(platform, admin, async ({ audit }) => {
    await audit({ action: 'team.update', tenancy: null, target: { id: 'undone', name: 'Undone' } });
    throw new Error('Too late');
  });

  await expect(failing).rejects.toThrow('Too late');
  expect(await auditOf(platform, 'undone')).toEqual([]);
});

test('a team reads its own rows, an admin the whole superapp, and filters narrow them', async () => {
  const tenant = await addTenant(platform);
  const { admin, owner, developer, superappId, teamId, appid } = tenant;
  const other = await addTeam(platform, superappId);
  await addTenant(platform);

  clock.advance(HOUR);
  const from = clock.now().toISOString();
  await updateListing(platform, owner, { appid, name: 'Later' });

  const appids = async (reader, input) =>
    (await listAudit(platform, reader, { entity: 'program', ...input })).items.map(
      (row) => row.appid,
    );

  expect(await appids(owner, { placeId: teamId })).toEqual([appid, appid]);
  expect(await appids(admin, { placeId: superappId })).toEqual([appid, other.appid, appid]);
  expect(await appids(admin, { placeId: superappId, from })).toEqual([appid]);
  expect(await appids(admin, { placeId: superappId, to: from })).toEqual([other.appid, appid]);
  expect(await appids(admin, { placeId: superappId, search: 'later' })).toEqual([appid]);
  expect(await appids(admin, { placeId: superappId, actorId: developer.personId })).toEqual([
    appid,
  ]);
});

test('entries name their program and their items, also in a search and the export', async () => {
  const tenant = await addTenant(platform);
  const { appid, admin, developer, finance, superappId, teamId } = tenant;
  const { itemId } = await enableSelling(platform, tenant);
  const { name: programName } = await getProgram(platform, admin, { appid });

  await updateItem(platform, developer, { appid, itemId, name: 'Ruby', price: 5, currency: 'USD' });
  await updateTeamTerms(platform, finance, { teamId, itemsExempt: true });
  await submitItems(platform, developer, { appid });
  await retireItem(platform, developer, { appid, itemId, retired: true });

  const read = async (input) =>
    (await listAudit(platform, admin, { placeId: superappId, ...input })).items;

  expect(await read({ entity: 'items' })).toMatchObject([
    { action: 'items.retire', itemName: 'Ruby', targetName: 'gem', programName },
    { action: 'items.pass_exempt', itemName: null, listedItemNames: ['Ruby'] },
    { action: 'items.update', itemName: 'Ruby' },
    { action: 'items.release', itemName: 'Gem' },
    { action: 'items.approve', itemName: null },
    { action: 'items.submit', itemName: null },
    { action: 'items.create', itemName: 'Gem', programName },
  ]);
  expect(await read({ action: 'items.retire', search: 'ruby' })).toHaveLength(1);

  const token = await tokenFor(platform, admin);
  const { bytes } = await send(
    `${url}/api/v1/audit.csv?placeId=${superappId}&action=items.retire`,
    { token },
  );
  expect(bytes.toString()).toContain(`,${programName},Ruby`);
});

test('the export holds every page, and no cell that a spreadsheet would run', async () => {
  const { admin, superappId } = await addTenant(platform);
  const names = ['=1+1', '+1', '-1', '@SUM(A1)', '茶, "tea"\nshop'];

  await transact(platform, admin, async ({ audit }) => {
    for (let n = 0; n < 1005; n++) {
      const target = { id: `row${n}`, name: names[n] ?? 'Plain' };
      await audit({ action: 'team.update', tenancy: { superappId }, target });
    }
  });

  const token = await tokenFor(platform, admin);
  const { bytes } = await send(`${url}/api/v1/audit.csv?placeId=${superappId}&action=team.update`, {
    token,
  });
  const csv = bytes.toString();

  expect(csv.startsWith('\uFEFFtime,actor,')).toBe(true);
  expect(new Set(csv.match(/,row\d+,/g)).size).toBe(1005);
  for (const name of names.slice(0, 4)) expect(csv).toContain(`,'${name},`);
  expect(csv).toContain(',"茶, ""tea""\nshop",');
});
