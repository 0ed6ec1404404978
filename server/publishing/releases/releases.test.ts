import { describe, expect, test } from 'vitest';
import { getManifest } from '@/server/devices/distribution/get-manifest';
import { getVersion, listVersions } from '@/server/publishing/versions/read-versions';
import { addTenant, auditOf, race, visitor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { dismissRollout, haltRollout } from './control-rollout';
import { listReleases } from './read-releases';
import { getRollout } from './read-rollout';
import { releaseVersion } from './release-version';
import { rollBackProgram } from './roll-back-program';

const { platform } = await startTestPlatform();

const manifestOf = async ({ appid }) => (await getManifest(platform, visitor, { appid })).manifest;

async function tenantWith(...liveVersions) {
  const tenant = await addTenant(platform);
  const ids = [];
  for (const version of liveVersions) ids.push(await addVersion(platform, tenant, version, 'live'));
  return { ...tenant, ids };
}

describe('releasing', () => {
  test('needs approval', async () => {
    const tenant = await addTenant(platform);
    const versionId = await addVersion(platform, tenant, '1.0.0', 'in_review');
    const refusal = { code: 'not_approved' };

    await expect(releaseVersion(platform, tenant.developer, { versionId })).rejects.toMatchObject(
      refusal,
    );

    await addVersion(platform, tenant, '1.1.0', 'live');
    await expect(
      rollBackProgram(platform, tenant.developer, { ...tenant, versionId }),
    ).rejects.toMatchObject(refusal);
  });

  test('20 times at once leaves one release', async () => {
    const tenant = await addTenant(platform);
    const versionId = await addVersion(platform, tenant, '1.0.0', 'approved');

    const outcomes = await race(20, () =>
      releaseVersion(platform, tenant.developer, { versionId }),
    );

    expect(outcomes).toEqual({ ok: 1, already_live: 19 });
    expect((await listReleases(platform, tenant.developer, tenant)).items).toMatchObject([
      { number: 1 },
    ]);
    expect(
      (await auditOf(platform, versionId)).filter((row) => row.action === 'version.release'),
    ).toMatchObject([{ after: { version: '1.0.0', releaseNumber: 1 } }]);
  });
});

describe('rolling back', () => {
  test('walks back through what was live, under ever higher numbers', async () => {
    const tenant = await tenantWith('1.0.0', '1.1.0', '1.2.0');
    const rollBack = (input) =>
      rollBackProgram(platform, tenant.developer, { ...tenant, ...input });

    await rollBack();
    expect(await manifestOf(tenant)).toMatchObject({ version: '1.1.0', releaseNumber: 4 });
    expect((await auditOf(platform, tenant.appid))[0]).toMatchObject({
      action: 'program.roll_back',
      before: { version: '1.2.0' },
      after: { version: '1.1.0' },
    });

    await rollBack();
    expect(await manifestOf(tenant)).toMatchObject({ version: '1.0.0', releaseNumber: 5 });
    await expect(rollBack()).rejects.toMatchObject({ code: 'no_earlier_version' });

    await rollBack({ versionId: tenant.ids[2] });
    expect(await manifestOf(tenant)).toMatchObject({ version: '1.2.0', releaseNumber: 6 });
  });

  test('refuses a version that was never live, if it is newer or was halted', async () => {
    const tenant = await tenantWith('1.0.0', '1.2.0');
    const act = (operation, input) =>
      operation(platform, tenant.developer, { ...tenant, ...input });
    const [unstaged, olderHalted, newer, staged] = await Promise.all(
      ['1.0.1', '1.1.0', '1.3.0', '1.4.0'].map((one) =>
        addVersion(platform, tenant, one, 'approved'),
      ),
    );
    await act(releaseVersion, { versionId: olderHalted, percent: 10 });
    await act(releaseVersion, { versionId: staged, percent: 10 });

    for (const versionId of [olderHalted, newer, staged]) {
      await expect(act(rollBackProgram, { versionId })).rejects.toMatchObject({
        code: 'never_live',
      });
    }
    expect(await act(getRollout)).toMatchObject({ version: '1.4.0', state: 'running' });

    expect(await act(rollBackProgram, { versionId: unstaged })).toMatchObject({ version: '1.0.1' });
  });

  test('marks a version until it is released again, and so does a dismissed halt', async () => {
    const tenant = await tenantWith('1.0.0', '1.1.0');
    const act = (operation, input) =>
      operation(platform, tenant.developer, { ...tenant, ...input });
    const setbacks = async () => (await act(listVersions)).items.map(({ setback }) => setback);
    const versionId = await addVersion(platform, tenant, '1.2.0', 'approved');

    await act(rollBackProgram);
    await act(releaseVersion, { versionId, percent: 10 });
    await act(haltRollout);
    await act(dismissRollout);
    expect(await setbacks()).toEqual(['halted', 'rolled_back', null]);
    expect(await act(getVersion, { versionId })).toMatchObject({ setback: 'halted' });

    await act(releaseVersion, { versionId });
    expect(await setbacks()).toEqual([null, 'rolled_back', null]);
  });

  test('20 times at once goes one step back', async () => {
    const tenant = await tenantWith('1.0.0', '1.1.0', '1.2.0');
    const input = { appid: tenant.appid, fromRelease: 3 };

    const outcomes = await race(20, () => rollBackProgram(platform, tenant.developer, input));

    expect(outcomes).toEqual({ ok: 1, release_changed: 19 });
    expect(await manifestOf(tenant)).toMatchObject({ version: '1.1.0', releaseNumber: 4 });
  });

  test("cannot name another program's version", async () => {
    const [tenant, other] = [await tenantWith('1.0.0'), await tenantWith('0.9.0')];
    const input = { appid: tenant.appid, versionId: other.ids[0] };

    await expect(rollBackProgram(platform, tenant.developer, input)).rejects.toMatchObject({
      code: 'not_found',
    });
  });
});
