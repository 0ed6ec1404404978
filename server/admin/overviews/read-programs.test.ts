import { expect, test } from 'vitest';
import { rollBackProgram } from '@/server/publishing/releases/roll-back-program';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { getProgram, listPrograms } from './read-programs';

const { platform } = await startTestPlatform();

test('a version is in progress until its first release, and not after a rollback', async () => {
  const tenant = await addTenant(platform);
  const { appid, developer, teamId } = tenant;

  async function expectInProgress(expected) {
    const { items } = await listPrograms(platform, developer, { placeId: teamId });
    expect(items[0].versionInProgress).toEqual(expected);
    expect((await getProgram(platform, developer, { appid })).versionInProgress).toEqual(expected);
  }

  await expectInProgress(null);
  const id = await addVersion(platform, tenant, '1.0.0', 'approved');
  await expectInProgress({ id, version: '1.0.0', status: 'approved' });

  await addVersion(platform, tenant, '1.1.0', 'live');
  await expectInProgress(null);

  await rollBackProgram(platform, developer, { appid, versionId: id });
  await expectInProgress(null);
});

test('the suggested number follows the highest in use, leaving out blocked uploads', async () => {
  const tenant = await addTenant(platform);
  const suggested = async () =>
    (await getProgram(platform, tenant.developer, { appid: tenant.appid })).suggestedVersion;

  expect(await suggested()).toBe('1.0.0');

  await addVersion(platform, tenant, '1.10.0');
  await addVersion(platform, tenant, '1.9.0');
  expect(await suggested()).toBe('1.10.1');

  await addVersion(platform, tenant, '1.10.1', 'ready', { 'app.js': 'App({' });
  expect(await suggested()).toBe('1.10.1');
});
