import { expect, test } from 'vitest';
import { getProgram } from '@/server/admin/overviews/read-programs';
import { getRequest, listRequests } from '@/server/admin/overviews/read-requests';
import { getTeam } from '@/server/admin/overviews/read-teams';
import { withdrawVersion } from '@/server/publishing/submissions/decide-version';
import { submitVersion } from '@/server/publishing/submissions/submit-version';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { send } from '@/server/testing/http';
import { addTenant, auditOf, race, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { renameTeam } from '@/server/workflow/admission/rename-team';
import { approveRequest, rejectRequest } from '@/server/workflow/review/settle-request';
import { updateListing } from './update-listing';

const { platform, url } = await startTestPlatform();

async function liveTenant() {
  const tenant = await addTenant(platform);
  const { appid, superappId, developer, reviewer } = tenant;
  await updateListing(platform, developer, { appid, ageRating: '18+' });
  await addVersion(platform, tenant, '1.0.0', 'live');

  return {
    ...tenant,
    edit: async (changes) =>
      (await updateListing(platform, developer, { appid, ...changes })).pendingListing,
    entry: async () =>
      (await send(`${url}/device/v1/superapps/${superappId}/catalog`)).json.items[0],
    manifest: async () => (await send(`${url}/device/v1/programs/${appid}/manifest`)).json.manifest,
    waiting: async () =>
      (await listRequests(platform, reviewer, { placeId: superappId, status: 'pending' })).items,
  };
}

test('users see the approved listing until a reviewer approves the change', async () => {
  const { appid, developer, reviewer, entry, manifest } = await liveTenant();
  const [token, reviewerToken] = [
    await tokenFor(platform, developer),
    await tokenFor(platform, reviewer),
  ];
  const body = { name: 'Official Loans', ageRating: '4+' };

  const { json } = await send(`${url}/api/v1/programs/${appid}`, { method: 'PATCH', token, body });
  const { requestId } = json.pendingListing;

  expect(json.name).toBe('Test shop');
  expect(await entry()).toMatchObject({ name: 'Test shop', ageRating: '18+' });
  expect((await manifest()).name).toBe('Test shop');
  expect((await getRequest(platform, reviewer, { requestId })).snapshot).toMatchObject({
    before: { name: 'Test shop', ageRating: '18+' },
    after: body,
  });
  expect((await listNotifications(platform, reviewer, {})).items[0]).toMatchObject({
    type: 'request_opened',
    params: { type: 'listing' },
  });

  const approve = (as) =>
    send(`${url}/api/v1/requests/${requestId}/approve`, { token: as, body: {} });
  expect((await approve(token)).status).toBe(403);
  expect((await approve(reviewerToken)).status).toBe(200);

  expect(await entry()).toMatchObject(body);
  expect((await manifest()).name).toBe('Official Loans');
  expect((await auditOf(platform, appid))[0]).toMatchObject({
    action: 'program.update',
    after: body,
  });
});

test('a listing changes freely until a version is submitted, and again if that is withdrawn', async () => {
  const tenant = await addTenant(platform);
  const { appid, developer } = tenant;
  const rename = (name) => updateListing(platform, developer, { appid, name });

  expect(await rename('Draft')).toMatchObject({ name: 'Draft', pendingListing: undefined });

  const versionId = await addVersion(platform, tenant, '1.0.0', 'in_review');
  expect(await rename('Swapped')).toMatchObject({
    name: 'Draft',
    pendingListing: { name: 'Swapped' },
  });

  await withdrawVersion(platform, developer, { versionId });
  expect(await rename('Final')).toMatchObject({ name: 'Final', pendingListing: undefined });
});

test('a second change replaces the request, so what a reviewer saw is all that they can approve', async () => {
  const { reviewer, edit, entry, waiting } = await liveTenant();
  const seen = await edit({ description: 'Tea' });

  expect((await edit({ description: 'Tea' })).requestId).toBe(seen.requestId);
  const swapped = await edit({ name: 'Official Loans' });

  await expect(approveRequest(platform, reviewer, seen)).rejects.toMatchObject({
    code: 'already_decided',
  });
  expect(await entry()).toMatchObject({ name: 'Test shop', description: '' });
  expect(swapped).toMatchObject({ name: 'Official Loans', description: 'Tea' });

  expect(await edit({ name: 'Test shop', description: '' })).toBeUndefined();
  expect(await waiting()).toEqual([]);
});

test('a replaced request points to the newest one', async () => {
  const { reviewer, edit } = await liveTenant();
  const asked = [
    await edit({ name: 'One' }),
    await edit({ name: 'Two' }),
    await edit({ name: 'Three' }),
  ];
  const read = await Promise.all(asked.map((one) => getRequest(platform, reviewer, one)));

  expect(read.map(({ replacedBy }) => replacedBy)).toEqual([
    asked[2].requestId,
    asked[2].requestId,
    null,
  ]);
});

test('an approval by version does not apply to a listing that was swapped since it was read', async () => {
  const tenant = await addTenant(platform);
  const { appid, superappId, developer, reviewer } = tenant;
  const versionId = await addVersion(platform, tenant, '1.0.0', 'in_review');
  const token = await tokenFor(platform, reviewer);
  const api = async (path, body) => (await send(`${url}/api/v1${path}`, { token, body })).json;
  const approve = (expected) => api(`/versions/${versionId}/approve`, { expected });

  async function read() {
    const { items } = await listRequests(platform, reviewer, {
      placeId: superappId,
      status: 'pending',
    });
    const { id, facts } = await api(`/requests/${items[0].id}`);
    return { requestId: id, facts };
  }

  const { requestId, facts } = await read();
  await withdrawVersion(platform, developer, { versionId });
  await updateListing(platform, developer, { appid, name: 'Official Loans' });
  await submitVersion(platform, developer, { versionId });

  expect((await approve({ requestId })).error.code).toBe('changed_meanwhile');
  expect((await approve({ facts })).error.code).toBe('changed_meanwhile');
  expect(await approve(await read())).toEqual({ id: versionId, status: 'approved' });
});

test('a rejected change never shows, and the team reads why', async () => {
  const { appid, developer, reviewer, edit, entry } = await liveTenant();
  const { requestId } = await edit({ name: 'Official Loans' });
  await rejectRequest(platform, reviewer, { requestId, reason: 'It is not official.' });

  expect((await entry()).name).toBe('Test shop');
  expect((await getProgram(platform, developer, { appid })).rejectedListing).toMatchObject({
    reason: 'It is not official.',
  });
});

test('edits that race an approval publish only what was approved, and leave one request', async () => {
  const { reviewer, edit, entry, waiting } = await liveTenant();
  const first = await edit({ name: 'Seen' });

  const outcomes = await race(8, (n) =>
    n === 4 ? approveRequest(platform, reviewer, first) : edit({ name: `Unseen ${n}` }),
  );

  expect(outcomes).toEqual(outcomes.ok === 8 ? { ok: 8 } : { ok: 7, already_decided: 1 });
  expect((await entry()).name).toBe(outcomes.ok === 8 ? 'Seen' : 'Test shop');
  expect(await waiting()).toHaveLength(1);
});

test('the catalog names a team as an admin approved it', async () => {
  const { teamId, owner, admin, reviewer, entry } = await liveTenant();
  const { pendingName } = await renameTeam(platform, owner, { teamId, name: 'Test superapp' });

  expect((await entry()).developer).toBe('Test team');
  expect((await getTeam(platform, owner, { teamId })).pendingName.name).toBe('Test superapp');
  await expect(approveRequest(platform, reviewer, pendingName)).rejects.toMatchObject({
    status: 403,
  });

  await approveRequest(platform, admin, pendingName);
  expect((await entry()).developer).toBe('Test superapp');

  expect(await renameTeam(platform, admin, { teamId, name: 'Tea Ltd' })).toEqual({
    pendingName: null,
  });
  expect((await entry()).developer).toBe('Tea Ltd');
});
