import { expect, test } from 'vitest';
import { readOverview } from '@/server/analytics/usage/read-overview';
import { programReport, superappReport } from '@/server/analytics/usage/report-scope';
import { setProgramPrice } from '@/server/commerce/items/paid-programs';
import { HOUR } from '@/server/core/clock';
import { getManifest } from '@/server/devices/distribution/get-manifest';
import { addProgramDomains } from '@/server/publishing/domains/program-domains';
import { getRollout } from '@/server/publishing/releases/read-rollout';
import { releaseVersion } from '@/server/publishing/releases/release-version';
import { rollBackProgram } from '@/server/publishing/releases/roll-back-program';
import { restoreProgram, takeDownProgram } from '@/server/publishing/releases/take-down-program';
import { judgeRollout } from '@/server/publishing/releases/tend-rollouts';
import { submitVersion } from '@/server/publishing/submissions/submit-version';
import { getVersion } from '@/server/publishing/versions/read-versions';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { crashOf, launch, report } from '@/server/testing/events';
import { addPlugin, pluginFiles } from '@/server/testing/plugins';
import { addTeam, addTenant, auditOf, visitor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { approveRequest } from '@/server/workflow/review/settle-request';
import { savePluginApis } from './api-list';
import { requestPlugin, revokePlugin } from './grant-use';
import { listPinnedPlugins } from './pinned-plugins';
import { countActiveHosts, listDependents, listPluginVersions } from './read-dependents';
import { getDirectoryEntry, listDirectory } from './read-directory';
import {
  reinstatePluginVersion,
  restorePluginVersion,
  suspendPluginVersion,
} from './take-down-version';

const { platform, url, clock } = await startTestPlatform();

/** The plug-in is one team's, and the host another's. */
async function cast(released) {
  const tenant = await addTenant(platform);
  const plugin = await addPlugin(platform, tenant, released);
  const host = { ...tenant, ...(await addTeam(platform, tenant.superappId)) };
  let uploads = 0;

  async function grant() {
    const asked = { appid: host.appid, pluginId: plugin.appid, reason: 'Test' };
    const { requestId, useId } = await requestPlugin(platform, host.developer, asked);

    await approveRequest(platform, tenant.admin, { requestId });
    return useId;
  }

  async function upload(ranges, until = 'ready', files = {}) {
    const plugins = Object.entries(ranges).map(([alias, version]) => [
      alias,
      { provider: plugin.appid, ...(typeof version === 'string' ? { version } : version) },
    ]);
    const versionId = await addVersion(platform, host, `1.0.${uploads++}`, until, {
      'app.json': { pages: ['pages/home/home'], plugins: Object.fromEntries(plugins) },
      ...files,
    });
    return getVersion(platform, host.developer, { versionId });
  }

  const manifest = async () => (await getManifest(platform, visitor, host)).manifest;
  return { admin: tenant.admin, plugin, host, grant, upload, manifest };
}

const codesOf = ({ findings }) =>
  findings.filter(({ rule }) => rule === 'plugins').map((one) => `${one.severity} ${one.code}`);

const pinsOf = async ({ id }) =>
  (await listPinnedPlugins(platform.db, id)).map(({ alias, version }) => `${alias} ${version}`);

test('an upload is pinned to the highest released version in its range, or told why not', async () => {
  const { plugin, host, grant, upload, manifest } = await cast(['1.9.0', '1.10.0', '2.0.0']);
  await addVersion(platform, plugin, '1.11.0', 'approved', pluginFiles('unreleased'));

  const early = await upload({ badge: '^1.0.0' });
  expect([early.status, ...codesOf(early)]).toEqual(['blocked', 'error pluginNotGranted']);

  await grant();
  await expect(grant()).rejects.toMatchObject({ code: 'already_asked' });

  const live = await upload({ badge: '^1.0.0', newest: 'latest' }, 'live');
  expect(await pinsOf(live)).toEqual(['badge 1.10.0', 'newest 2.0.0']);

  await rollBackProgram(platform, plugin.developer, { appid: plugin.appid });
  expect((await manifest()).plugins.map(({ version }) => version)).toEqual(['1.10.0', '2.0.0']);

  const unmatched = await upload({ badge: '^2.0.0', local: 'dev', other: '1.9.0' }, 'ready', {
    'pages/home/home.json': { usingComponents: { x: 'plugin://other/nothing' } },
  });
  expect(codesOf(unmatched)).toEqual([
    'error pluginNoMatch',
    'error pluginDev',
    'info pluginPinned',
    'error pluginComponent',
  ]);
  expect(unmatched.findings.find(({ code }) => code === 'pluginNoMatch')).toMatchObject({
    file: 'app.json',
    message: expect.stringContaining('matches ^2.0.0. Available: 1.10.0, 1.9.0.'),
  });
  expect(await pinsOf(unmatched)).toEqual([]);

  const { items } = await listDependents(platform, plugin.owner, { ...plugin, version: '1.10.0' });
  expect(items).toMatchObject([{ programVersion: live.version, range: '^1.0.0', live: true }]);

  const place = { placeId: host.teamId, pluginId: plugin.appid };
  expect((await listDirectory(platform, host.analyst, place)).items).toMatchObject([{ users: 1 }]);
  expect(await getDirectoryEntry(platform, host.analyst, place)).toMatchObject({
    components: ['badge'],
    versions: [{ version: '1.10.0' }, { version: '1.9.0' }],
  });
});

test('another superapp’s plug-in is absent, which does not block the upload', async () => {
  const { host, upload } = await cast([]);
  const { plugin: foreign } = await cast(['1.0.0']);

  const version = await upload({ badge: { provider: foreign.appid, version: '1.0.0' } });
  expect([version.status, ...codesOf(version)]).toEqual(['ready', 'warning pluginAbsent']);
  expect(await pinsOf(version)).toEqual([]);

  const asked = { appid: host.appid, pluginId: foreign.appid, reason: 'Test' };
  await expect(requestPlugin(platform, host.developer, asked)).rejects.toMatchObject({
    code: 'not_found',
  });
});

test('a plug-in cannot be given a price, which would lock its hosts out', async () => {
  const { plugin } = await cast([]);
  const priced = { appid: plugin.appid, price: { amount: 100, currency: 'USD' } };

  await expect(setProgramPrice(platform, plugin.owner, priced)).rejects.toMatchObject({
    code: 'plugin_has_no_price',
  });
});

test('whatever changes for a plug-in reaches its hosts’ manifests under a higher revision', async () => {
  const { admin, plugin, host, grant, upload, manifest } = await cast(['1.0.0', '1.1.0']);
  const useId = await grant();
  const versionId = plugin.versionIds['1.1.0'];
  await upload({ badge: '^1.0.0' }, 'live');

  let last = await manifest();
  const download = async () =>
    (await fetch(url + new URL(last.plugins[0].bundleUrl).pathname)).status;

  async function after(change) {
    await change;

    const { revision } = last;
    last = await manifest();
    expect(last.revision).toBeGreaterThan(revision);
    return last.plugins[0];
  }

  expect(await download()).toBe(200);

  const domains = { appid: plugin.appid, kinds: ['request'], domains: 'badge.example' };
  const { domains: policy } = await after(addProgramDomains(platform, plugin.owner, domains));
  expect([policy.request, last.domains.request]).toEqual([['badge.example'], []]);

  const list = { superappId: host.superappId, apis: ['showToast'], others: 'wx.scanCode()' };
  await after(savePluginApis(platform, admin, list));
  expect(last.pluginApis).toEqual(['scanCode', 'showToast']);
  await expect(savePluginApis(platform, admin, { ...list, others: 'login' })).rejects.toThrow(
    /login acts as the host program/,
  );

  const down = await after(suspendPluginVersion(platform, admin, { versionId, reason: 'Leaks' }));
  expect([down.status, await download()]).toEqual(['taken_down', 410]);
  expect(last.stoppedPlugins).toEqual([`${plugin.appid}@1.1.0`]);
  expect((await auditOf(platform, versionId))[0]).toMatchObject({ action: 'plugin.take_down' });
  expect(await pinsOf(await upload({ badge: '^1.0.0' }))).toEqual(['badge 1.0.0']);
  expect((await listPluginVersions(platform, admin, plugin)).items).toMatchObject([
    { version: '1.1.0', isOffered: false, programs: 1, livePrograms: 1 },
    { version: '1.0.0', isOffered: true, programs: 1, livePrograms: 0 },
  ]);

  await expect(restorePluginVersion(platform, plugin.owner, { versionId })).rejects.toMatchObject({
    code: 'not_taken_down',
  });
  expect((await after(reinstatePluginVersion(platform, admin, { versionId }))).status).toBe('live');

  const revoked = await after(revokePlugin(platform, admin, { useId, reason: 'Unpaid' }));
  expect([revoked.status, (await after(grant())).status]).toEqual(['revoked', 'live']);

  const whole = await after(takeDownProgram(platform, plugin.owner, { appid: plugin.appid }));
  expect([whole.status, last.status]).toEqual(['taken_down', 'live']);
});

test('a plug-in’s starts and crashes count for it, and not again for the superapp', async () => {
  const { admin, plugin, host, upload } = await cast(['1.0.0']);
  const start = launch();

  await upload({}, 'live');
  await report(platform, host, [launch()]);
  await report(platform, plugin, [start, crashOf(start)]);

  const own = await programReport(readOverview)(platform, admin, { appid: plugin.appid });
  const all = await superappReport(readOverview)(platform, admin, { superappId: host.superappId });

  expect(own.current.totals).toMatchObject({ launches: 1, crashes: 1, crashFreeDevices: 0 });
  expect(all.current.totals).toMatchObject({ launches: 1, crashes: 0, crashFreeDevices: 1 });
});

const newsFor = async ({ developer }) =>
  (await listNotifications(platform, developer, {})).items
    .filter(({ type }) => /^plugin_|^release_held/.test(type))
    .map(({ type, params }) => `${type} ${params.cause ?? params.title}`);

test('a staged host is counted, told and held when its plug-in is taken down', async () => {
  const { admin, plugin, host, grant, upload } = await cast(['1.0.0']);
  const versionId = plugin.versionIds['1.0.0'];
  await grant();
  await upload({}, 'live');
  const staged = await upload({ badge: '1.0.0' }, 'approved');
  const hosts = async () => [
    (await listPluginVersions(platform, admin, plugin)).items[0].livePrograms,
    (await countActiveHosts(platform, admin, plugin)).count,
  ];
  expect(await hosts()).toEqual([0, 0]);

  const stage = { percent: 0, testers: ['tester'], schedule: { steps: [10], hours: 1 } };
  await releaseVersion(platform, host.developer, { versionId: staged.id, ...stage });
  expect(await hosts()).toEqual([1, 1]);

  async function shareAfterLook() {
    const { id } = await getRollout(platform, host.developer, host);
    await judgeRollout(platform, { rolloutId: id });
    return (await getRollout(platform, host.developer, host)).percent;
  }

  await suspendPluginVersion(platform, admin, { versionId, reason: 'Leaks' });
  clock.advance(2 * HOUR);
  expect(await shareAfterLook()).toBe(0);
  await reinstatePluginVersion(platform, admin, { versionId });
  expect(await shareAfterLook()).toBe(10);

  await takeDownProgram(platform, plugin.owner, { appid: plugin.appid });
  await restoreProgram(platform, plugin.owner, { appid: plugin.appid });
  expect((await newsFor(host)).sort()).toEqual([
    'plugin_restored Test badge',
    'plugin_restored Test badge 1.0.0',
    'plugin_taken_down Test badge',
    'plugin_taken_down Test badge 1.0.0',
  ]);
});

test('a host with a stopped plug-in is held on approval, and released by hand with a warning', async () => {
  const { admin, plugin, host, grant, upload, manifest } = await cast(['1.0.0']);
  await grant();
  const live = await upload({}, 'live');
  const { id: versionId, version } = await upload({ badge: '1.0.0' });
  const submitted = await submitVersion(platform, host.developer, {
    versionId,
    releasePercent: 100,
  });

  await takeDownProgram(platform, plugin.owner, { appid: plugin.appid });
  await approveRequest(platform, admin, submitted);
  expect((await manifest()).version).toBe(live.version);
  expect(await newsFor(host)).toEqual(['release_held_for plugin_is_stopped']);

  expect(await releaseVersion(platform, host.developer, { versionId })).toMatchObject({
    version,
    missingPlugins: [{ name: 'Test badge', version: '1.0.0', status: 'taken_down' }],
  });
});
