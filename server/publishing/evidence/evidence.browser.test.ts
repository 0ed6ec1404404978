import { eq } from 'drizzle-orm';
import { afterEach, expect, test, vi } from 'vitest';
import { startWorker } from '@/server/entry/jobs/worker';
import { approveVersion } from '@/server/publishing/submissions/decide-version';
import { send } from '@/server/testing/http';
import { addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { gatherEvidence, regatherEvidence } from './gather-evidence';
import { readEvidence } from './read-evidence';
import { evidence } from './tables';
import { codesIn, reportOn, submit } from './testing/gather';
import { runaways } from './testing/rule-breakers';

vi.setConfig({ testTimeout: 180_000 });
afterEach(() => vi.unstubAllEnvs());

const { platform, url } = await startTestPlatform();

const read = (versionId) => readEvidence(platform.db, versionId);
const statusesOf = ({ checks }) =>
  Object.fromEntries(checks.map(({ name, status, gap }) => [name, gap?.code ?? status]));

const until = (condition) => vi.waitUntil(condition, { timeout: 170_000, interval: 200 });

test('programs that run away are reported, and the next job runs', async () => {
  const tenant = await addTenant(platform);
  const bad = [];
  for (const [files, code] of Object.values(runaways)) {
    bad.push({ code, versionId: await submit(platform, tenant, files) });
  }
  const next = await submit(platform, tenant, {});

  const worker = await startWorker(platform);
  await until(async () => (await read(next)).status === 'done').finally(worker.stop);

  for (const { versionId, code } of bad) {
    const { report } = await read(versionId);

    expect(codesIn(report)).toEqual([code]);
    expect(statusesOf(report)).toMatchObject({ pages: 'flagged', apis: 'pages_stopped' });
  }
  expect((await read(next)).report.pages).toMatchObject([{ rendered: true, errors: [] }]);
});

test('a server that stops leaves the job for the next, and one that dies twice gives up', async () => {
  const tenant = await addTenant(platform);
  const versionId = await submit(platform, tenant, { 'app.js': 'for (;;);' });
  const isThis = eq(evidence.versionId, versionId);
  const row = async () => (await platform.db.select().from(evidence).where(isThis))[0];

  const worker = await startWorker(platform);
  await until(async () => (await row()).attempts === 1).finally(worker.stop);
  expect(await row()).toMatchObject({ status: 'gathering', attempts: 0, report: null });

  await platform.db.update(evidence).set({ attempts: 2 }).where(isThis);
  await gatherEvidence(platform, { versionId });
  expect(Object.values(statusesOf((await row()).report))).toEqual(Array(5).fill('interrupted'));
});

test('evidence has screenshots, calls and hosts, and the version to compare with gets its own', async () => {
  const tenant = await addTenant(platform);
  const before = await addVersion(platform, tenant, '0.9.0', 'approved');
  await gatherEvidence(platform, { versionId: before });
  expect((await read(before)).status).toBe('none');

  const report = await reportOn(platform, tenant, {
    'pages/home/home.js': `Page({ onLoad() {
      wx.request({ url: 'https://a.example.com/list?token=sample' });
      null.tea;
    } });`,
  });

  expect(report).toMatchObject({
    calls: [{ api: 'request', verdict: 'allowed', named: true }],
    hosts: [{ url: 'https://a.example.com/list', verdict: 'not_listed', named: true }],
  });
  expect(report.checks[0].findings).toContainEqual(
    expect.objectContaining({ code: 'pageError', file: 'pages/home/home.js', line: 3 }),
  );

  const token = await tokenFor(platform, tenant.reviewer);
  const get = (versionId, path) => send(`${url}/api/v1/versions/${versionId}/${path}`, { token });
  const picture = `screenshot?name=${report.pages[0].screenshot}`;
  const { bytes } = await get(report.versionId, picture);
  expect([bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual([375, 667]);

  // Its page shows another number, so that picture is not one of its own.
  expect((await get(before, 'evidence')).json.report.pages).toMatchObject([{ rendered: true }]);
  expect((await get(before, picture)).json.error.code).toBe('no_screenshot');
});

test('an error that only a tap brings out is a finding on its line', async () => {
  const report = await reportOn(platform, await addTenant(platform), {
    'pages/home/home.js': 'Page({\n  add() {\n    this.setDate({ count: 1 });\n  },\n});',
    'pages/home/home.wxml': '<button bindtap="add">Add</button>',
  });

  expect(report.checks[0]).toMatchObject({
    status: 'flagged',
    findings: [
      {
        code: 'pageError',
        file: 'pages/home/home.js',
        line: 3,
        message: expect.stringContaining('this.setDate is not a function'),
      },
    ],
  });
});

test('with no browser the checks that need one say so, and nothing waits for them', async () => {
  const tenant = await addTenant(platform);
  vi.stubEnv('ATRIUM_CHROMIUM', '');
  vi.stubEnv('PATH', '');
  vi.stubEnv('PLAYWRIGHT_BROWSERS_PATH', platform.settings.dataDir);

  const { versionId, ...report } = await reportOn(platform, tenant, {});

  expect(statusesOf(report)).toEqual({
    pages: 'no_browser',
    apis: 'no_browser',
    hosts: 'no_browser',
    payment: 'no_browser',
    libraries: 'passed',
  });
  expect(report.checks[0].status).toBe('not_checked');

  await regatherEvidence(platform, tenant.reviewer, { versionId });
  expect(await read(versionId)).toMatchObject({ status: 'gathering', report });

  await approveVersion(platform, tenant.reviewer, { versionId });
  await gatherEvidence(platform, { versionId });
  expect(await read(versionId)).toMatchObject({ status: 'done', report });
  await expect(regatherEvidence(platform, tenant.reviewer, { versionId })).rejects.toMatchObject({
    code: 'evidence_not_in_review',
  });
});
