import { describe, expect, test } from 'vitest';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { signedManifest } from '@/server/testing/manifests';
import { addTenant, auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import {
  reinstateProgram,
  restoreProgram,
  suspendProgram,
  takeDownProgram,
} from './take-down-program';

const { platform } = await startTestPlatform();

const manifestOf = (tenant) => signedManifest(platform, tenant);

describe('taking down', () => {
  test("only an admin lifts an admin's takedown, and a release does not", async () => {
    const tenant = await addTenant(platform);
    await addVersion(platform, tenant, '1.0.0', 'live');
    const { appid, admin, owner } = tenant;

    await expect(suspendProgram(platform, admin, { appid })).rejects.toThrow(
      'reason: This is required.',
    );
    await suspendProgram(platform, admin, { appid, reason: 'Complaints.' });
    expect((await listNotifications(platform, owner, {})).items[0]).toMatchObject({
      type: 'program_suspended',
      params: { reason: 'Complaints.' },
    });

    await expect(restoreProgram(platform, owner, { appid })).rejects.toMatchObject({
      code: 'suspended_by_admin',
    });
    await addVersion(platform, tenant, '1.0.1', 'live');
    expect((await manifestOf(tenant)).status).toBe('taken_down');

    await reinstateProgram(platform, admin, { appid });
    expect(await manifestOf(tenant)).toMatchObject({ status: 'live', version: '1.0.1' });
  });

  test("lifting an admin's takedown leaves the team's own in force", async () => {
    const tenant = await addTenant(platform);
    await addVersion(platform, tenant, '1.0.0', 'live');
    const { appid, admin, developer } = tenant;

    await takeDownProgram(platform, developer, { appid });
    await suspendProgram(platform, admin, { appid, reason: 'Complaints.' });
    expect(await reinstateProgram(platform, admin, { appid })).toMatchObject({
      status: 'taken_down',
    });

    expect(await restoreProgram(platform, developer, { appid })).toMatchObject({ status: 'live' });
    expect((await auditOf(platform, appid))[0]).toMatchObject({
      action: 'program.restore',
      before: { status: 'taken_down' },
      after: { status: 'live' },
    });
  });
});
