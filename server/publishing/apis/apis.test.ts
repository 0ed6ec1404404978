import { expect, test } from 'vitest';
import { signedManifest } from '@/server/testing/manifests';
import { addTenant, auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { approveRequest } from '@/server/workflow/review/settle-request';
import { requestApi, revokeApi } from './grant-api';
import { getProgramApis } from './read-grants';
import { countApiUsers, restrictApi } from './restrict-api';
import { unrestrictApi } from './unrestrict-api';

const { platform } = await startTestPlatform();

const signed = (tenant) => signedManifest(platform, tenant);

test('a restriction, a grant and a revocation each reach the manifest', async () => {
  const tenant = await addTenant(platform);
  await addVersion(platform, tenant, '1.0.0', 'live', {
    'app.js': 'App({ scan: () => wx.scanCode({}) });',
  });

  const { admin, developer, superappId, appid } = tenant;
  const api = { superappId, appid, name: ' wx.scanCode() ', reason: 'Gift cards.' };
  await expect(requestApi(platform, developer, api)).rejects.toMatchObject({
    code: 'not_restricted',
  });
  expect(await countApiUsers(platform, admin, api)).toEqual({ name: 'scanCode', livePrograms: 1 });

  await restrictApi(platform, admin, api);
  const asked = await requestApi(platform, developer, api);
  await expect(requestApi(platform, developer, api)).rejects.toMatchObject({
    code: 'already_asked',
  });
  expect((await signed(tenant)).apis).toEqual({
    restricted: ['getEmailAddress', 'getPhoneNumber', 'scanCode'],
    granted: [],
  });

  await approveRequest(platform, admin, asked);
  expect((await signed(tenant)).apis.granted).toEqual(['scanCode']);
  expect((await countApiUsers(platform, admin, api)).livePrograms).toBe(0);

  await revokeApi(platform, admin, { ...asked, reason: 'Misused.' });
  expect((await signed(tenant)).apis.granted).toEqual([]);
  expect((await getProgramApis(platform, developer, tenant)).at(-1).grant).toMatchObject({
    status: 'revoked',
    reason: 'Misused.',
  });
  expect((await auditOf(platform, asked.grantId)).map((row) => row.action)).toEqual([
    'api.revoke',
    'api.approve',
    'api.submit',
  ]);

  await unrestrictApi(platform, admin, api);
  expect((await signed(tenant)).apis.restricted).not.toContain('scanCode');
  await expect(
    unrestrictApi(platform, admin, { superappId, name: 'getPhoneNumber' }),
  ).rejects.toMatchObject({
    code: 'always_restricted',
  });
});
