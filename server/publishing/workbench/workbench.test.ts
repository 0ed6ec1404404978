import { eq } from 'drizzle-orm';
import { expect, test, vi } from 'vitest';
import { submitVersion } from '@/server/publishing/submissions/submit-version';
import { versions } from '@/server/publishing/versions/tables';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { addTenant, auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { approveRequest, rejectRequest } from '@/server/workflow/review/settle-request';
import { createFinding } from '@/toolchain/findings/create';
import { acceptFinding } from './accept-finding';
import { addComment, listThreads } from './comments';
import { keyFindings } from './key-findings';
import { getSourceFile, listSourceFiles } from './read-sources';
import { getComparison } from './read-workbench';

vi.setConfig({ testTimeout: 90_000 });

const { platform } = await startTestPlatform();

async function submit(tenant, version, files) {
  const versionId = await addVersion(platform, tenant, version, 'ready', files);
  const { requestId } = await submitVersion(platform, tenant.developer, { versionId });

  return { versionId, requestId };
}

const reject = (tenant, submitted) =>
  rejectRequest(platform, tenant.reviewer, { ...submitted, reason: 'No.' });

const padding = 'App({});\n\n\n\n';
const evaluating = (source) =>
  `${padding}function run(rule) {\n  const code = ${source};\n  return eval(code);\n}\n\n\n`;

test('an accepted finding stays accepted while its code is unchanged', async () => {
  const tenant = await addTenant(platform);
  const evalsIn = async (submitted) =>
    (await getComparison(platform, tenant.reviewer, submitted)).findings.filter(
      ({ code }) => code === 'evalCall',
    );

  const first = await submit(tenant, '1.0.0', { 'app.js': evaluating('rule.trim()') });
  const [{ key }] = await evalsIn(first);
  await acceptFinding(platform, tenant.reviewer, { ...first, key, accepted: true, note: 'Ours.' });
  expect((await auditOf(platform, first.versionId))[0].action).toBe('review.accept_finding');
  await approveRequest(platform, tenant.reviewer, first);

  const moved = await submit(tenant, '1.0.1', {
    'app.js': `const a = 1;\r\n${evaluating('rule.trim()')}${evaluating('rule.trim()')}`,
  });
  expect(await evalsIn(moved)).toMatchObject([
    { line: 8, state: 'known', accepted: { note: 'Ours.', by: 'Test reviewer' } },
    { state: 'new', accepted: null },
  ]);

  const changed = await submit(tenant, '1.0.2', { 'app.js': evaluating('rule.fromServer') });
  expect(await evalsIn(changed)).toMatchObject([{ state: 'changed', accepted: null }]);
  await expect(
    acceptFinding(platform, tenant.reviewer, { ...changed, key, accepted: true }),
  ).rejects.toMatchObject({ code: 'finding_gone' });

  await acceptFinding(platform, tenant.reviewer, { ...moved, key, accepted: false });
  expect((await evalsIn(moved))[0].accepted).toBeNull();
});

test('a submission is set against the last approved version, in facts and in files', async () => {
  const tenant = await addTenant(platform);
  const shared = {
    'same.js': 'a;\nb;\n',
    'logo.png': new Uint8Array([137, 0, 1]),
    'idle.js': 'c;',
  };

  const before = await submit(tenant, '1.0.0', {
    ...shared,
    'app.js': evaluating('rule'),
    'old.js': '1;',
  });
  await approveRequest(platform, tenant.reviewer, before);
  const after = await submit(tenant, '1.1.0', {
    ...shared,
    'same.js': '\uFEFFa;\r\nb;\r\n',
    'app.js':
      "require('idle.js'); require('tiny'); wx.getLocation({}); wx.request({ url: 'https://a.example.com' });",
    'manifest.json': { permissions: ['location.read'] },
    'node_modules/tiny/index.js': 'module.exports = 1;',
    'node_modules/tiny/package.json': { main: 'index.js' },
    'node_modules/unused/index.js': 'module.exports = 2;',
  });

  expect(await getComparison(platform, tenant.developer, after)).toMatchObject({
    baseline: { version: '1.0.0' },
    changes: {
      lists: {
        permissions: { added: ['location.read'] },
        hosts: { added: ['a.example.com'] },
        apis: { added: ['getLocation', 'request'], removed: [] },
      },
      listing: [],
    },
    gone: [{ code: 'evalCall' }],
    risk: { level: 'high' },
    team: { approved: 1, rejected: 0 },
  });
  await approveRequest(platform, tenant.reviewer, after);
  expect((await getComparison(platform, tenant.developer, before)).baseline).toBeUndefined();

  const pair = { versionId: after.versionId, against: before.versionId };
  const files = await listSourceFiles(platform, tenant.reviewer, pair);
  expect(
    files.filter(({ change }) => change !== 'same').map(({ path, change }) => `${change} ${path}`),
  ).toEqual([
    'changed app.js',
    'changed idle.js',
    'added manifest.json',
    'added node_modules/tiny/index.js',
    'removed old.js',
    'changed pages/home/home.wxml',
  ]);

  const read = (path) => getSourceFile(platform, tenant.reviewer, { ...pair, path });
  expect(await read('old.js')).toEqual({ before: '1;', after: null });
  expect(await read('same.js')).toEqual({ before: 'a;\nb;\n', after: 'a;\nb;\n' });
  expect(await read('logo.png')).toEqual({ before: null, after: null });

  const foreign = await addVersion(platform, await addTenant(platform), '1.0.0');
  await expect(
    listSourceFiles(platform, tenant.reviewer, { ...pair, against: foreign }),
  ).rejects.toMatchObject({ code: 'not_found' });
});

test('comments reach the other side, and follow a rejection into the next submission', async () => {
  const tenant = await addTenant(platform);
  const { reviewer, developer } = tenant;
  const newest = async (who) => (await listNotifications(platform, who, {})).items[0];

  const first = await submit(tenant, '1.0.0', { 'app.js': evaluating('rule') });
  const at = (anchor) => addComment(platform, reviewer, { ...first, body: '<b>Why?</b>', anchor });
  const { threadId } = await at({ kind: 'line', file: 'app.js', line: 7 });
  expect(await newest(developer)).toMatchObject({ type: 'review_comment' });

  for (const anchor of [
    { kind: 'line', file: 'app.js', line: 700 },
    { kind: 'finding', key: 'none' },
    { kind: 'screenshot', page: 'none' },
  ]) {
    await expect(at(anchor)).rejects.toMatchObject({ code: 'anchor_gone' });
  }
  await reject(tenant, first);

  const second = await submit(tenant, '1.0.1', {});
  await addComment(platform, developer, { ...second, replyTo: threadId, body: 'Gone.' });
  expect(await newest(reviewer)).toMatchObject({ type: 'review_comment' });
  expect(await listThreads(platform, reviewer, second)).toMatchObject([
    {
      version: '1.0.0',
      anchor: { line: 7, label: 'return eval(code);' },
      comments: [{ body: '<b>Why?</b>' }, { body: 'Gone.' }],
    },
  ]);
  await approveRequest(platform, reviewer, second);

  const third = await submit(tenant, '1.0.2', {});
  expect(await listThreads(platform, reviewer, third)).toEqual([]);
  await expect(
    addComment(platform, developer, { ...third, replyTo: threadId, body: 'Late.' }),
  ).rejects.toMatchObject({ code: 'anchor_gone' });
});

test('a blank page is the same finding when only the name that it lacked differs', async () => {
  const versionId = await addVersion(platform, await addTenant(platform), '1.0.0');
  const [version] = await platform.db.select().from(versions).where(eq(versions.id, versionId));

  async function keyOf(kind, names) {
    const findings = [createFinding('pageLacks', { page: 'pages/home/home', kind, names })];
    return (await keyFindings(platform, version, { checks: [{ findings }] }))[0].key;
  }

  const monday = await keyOf('stored', 'visit-monday');
  expect(await keyOf('stored', 'visit-tuesday')).toBe(monday);
  expect(await keyOf('plugin', 'visit-monday')).not.toBe(monday);
});
