import { execFile } from 'node:child_process';
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { evidence } from '@/server/publishing/evidence/tables';
import { finishRollout, haltRollout } from '@/server/publishing/releases/control-rollout';
import { getRollout } from '@/server/publishing/releases/read-rollout';
import { approveVersion, rejectVersion } from '@/server/publishing/submissions/decide-version';
import { checkVersion } from '@/server/publishing/versions/check-version';
import { getVersion, listVersions } from '@/server/publishing/versions/read-versions';
import { addComment } from '@/server/publishing/workbench/comments';
import { createProgramToken } from '@/server/tenancy/tokens/create-token';
import { send } from '@/server/testing/http';
import { startPeer } from '@/server/testing/peer';
import { programFiles, zipOf } from '@/server/testing/program-files';
import { addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { program, saveFolder, saveZip } from '@/toolchain/testing/projects';
import { packFolder } from './pack-folder';

vi.setConfig({ testTimeout: 120_000 });

const { platform, url } = await startTestPlatform();
const command = join(import.meta.dirname, '../../dist/atrium.js');

async function addPipeline() {
  const tenant = await addTenant(platform);
  const { appid, owner } = tenant;
  const made = { appid, name: 'CI', scopes: ['develop', 'release'] };
  const { token } = await createProgramToken(platform, owner, made);

  /** The promise of its end, with `shows`, which waits for a line of progress. */
  function atrium(...args) {
    const env = { PATH: process.env.PATH, ATRIUM_URL: url, ATRIUM_TOKEN: token };
    let progress = '';

    const ended = new Promise((resolve) => {
      const child = execFile(
        process.execPath,
        [command, ...args],
        { env },
        (error, stdout, stderr) => {
          const json = args.includes('--json') ? JSON.parse(stdout) : undefined;
          resolve({ status: error?.code ?? 0, stdout, stderr, json });
        },
      );
      child.stderr.on('data', (text) => {
        progress += text;
      });
    });
    const shows = (text) => vi.waitFor(() => expect(progress).toContain(text), 60_000);
    return Object.assign(ended, { shows });
  }

  const versions = async () => (await listVersions(platform, owner, { appid })).items;

  async function uploadAndCheck(...args) {
    const uploading = atrium('upload', ...args, '--wait');
    await uploading.shows('Checking');
    await checkVersion(platform, { versionId: (await versions())[0].id });
    return uploading;
  }

  return { ...tenant, atrium, versions, uploadAndCheck };
}

test('a folder goes from upload to live, and the same steps again change nothing', async () => {
  const { atrium, uploadAndCheck, versions, reviewer, appid } = await addPipeline();
  const files = program({
    'app.js': 'require("used"); App({});',
    'node_modules/used/package.json': '{"main": "lib.js"}',
    'node_modules/used/lib.js': 'exports.a = 1;',
    'node_modules/unused/index.js': '',
    '.env': 'SECRET=1',
  });

  const first = await uploadAndCheck(saveFolder(files), '--version', '1.0.0', '--json');
  expect(first).toMatchObject({ status: 0, json: { version: '1.0.0', status: 'ready', appid } });
  expect(first.stderr).toMatch(/Uploading .*: 100%/);
  const versionId = first.json.id;

  const checkout = saveFolder(files);
  utimesSync(join(checkout, 'app.js'), 1, 1);
  const packed = Object.keys(unzipSync(await packFolder(checkout, {})));
  expect(packed.filter((path) => /^(\.|node_modules)/.test(path))).toEqual([
    'node_modules/used/lib.js',
    'node_modules/used/package.json',
  ]);

  const preview = await atrium('preview', '--json');
  expect((await send(preview.json.manifestUrl)).json.manifest.version).toBe('1.0.0');

  const submitting = atrium('submit', 'v1.0.0', '--wait', '--json');
  await submitting.shows('place 1 of 1 in the queue');
  await approveVersion(platform, reviewer, { versionId });
  expect(await submitting).toMatchObject({ status: 0, json: { status: 'approved' } });

  const live = { status: 0, json: { versionId, releaseNumber: 1, state: 'live' } };
  expect(await atrium('release', '1.0.0', '--wait', '--json')).toMatchObject(live);

  const again = await Promise.all([
    atrium('upload', checkout, '--version', '1.0.0', '--wait', '--json'),
    atrium('submit', '1.0.0', '--json'),
    atrium('release', '1.0.0', '--json'),
    atrium('upload', saveZip(program()), '--version', '1.0.0', '--json'),
  ]);
  expect(again).toMatchObject([
    { status: 0, json: { id: versionId, live: true } },
    { status: 0, json: { status: 'approved' } },
    live,
    { status: 1, json: { error: { code: 'version_exists' } } },
  ]);
  expect(await versions()).toHaveLength(1);
});

test('status shows the queue, the evidence and the comments, and a block or rejection fails', async () => {
  const tenant = await addPipeline();
  const { atrium, uploadAndCheck, reviewer, owner, appid } = tenant;

  const broken = saveZip(program({ 'pages/home.wxml': null }));
  expect(await uploadAndCheck(broken, '--version', '0.9.0')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Status +blocked[\s\S]*error {2}app\.json:3 {2}\[pages\]/),
  });

  await addVersion(platform, tenant, '1.0.0', 'in_review');
  const versionId = await addVersion(platform, tenant, '1.1.0', 'in_review');
  const [{ id: requestId }] = (await getVersion(platform, owner, { versionId })).requests;

  const anchor = { kind: 'line', file: 'app.js', line: 1 };
  await addComment(platform, reviewer, { requestId, anchor, body: 'Why\x1b[2J this?' });

  const finding = {
    severity: 'warning',
    rule: 'hosts',
    message: 'It calls a.example.',
    fix: 'List it.',
    ...{ code: 'hostNotListed', params: {}, file: null, line: null, excerpt: null },
  };
  const report = {
    checks: [{ name: 'hosts', status: 'flagged', gap: null, findings: [finding] }],
    ...{ pages: [], calls: [], hosts: [], libraries: [], confinement: null },
  };
  await platform.db.update(evidence).set({ status: 'done', report });

  const readOnly = await tokenFor(platform, owner, ['read']);
  const [full, limited, impatient] = await Promise.all([
    atrium('status'),
    atrium('status', versionId, '--token', readOnly, '--appid', appid, '--json'),
    atrium('status', '--wait', '--timeout', '1', '--json'),
  ]);
  expect(full.status).toBe(0);
  expect(full.stdout).toMatch(/Review +place 2 of 2 in the queue\nEvidence +hosts flagged/);
  expect(full.stdout).toContain('It calls a.example.');
  expect(full.stdout).toContain('On app.js:1 (1.1.0)\n  Test reviewer: Why[2J this?');
  expect(limited.json).toMatchObject({ review: { queue: { place: 2 } }, comments: null });
  expect(impatient).toMatchObject({ status: 1, json: { error: { code: 'timeout' } } });

  await rejectVersion(platform, reviewer, { versionId, reason: 'Blank page' });
  expect(await atrium('status', '--wait')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Reason +Blank page/),
  });
});

test('a staged release is followed to its halt or its end, and rolled back', async () => {
  const tenant = await addPipeline();
  const { atrium, owner, appid } = tenant;
  await addVersion(platform, tenant, '1.0.0', 'live');
  await addVersion(platform, tenant, '1.1.0', 'approved');

  const schedule = ['--steps', '50,100', '--hours', '6'];
  const halting = atrium('release', '1.1.0', '--percent', '10', ...schedule, '--wait', '--json');
  await halting.shows('running at 10%');
  expect((await getRollout(platform, owner, { appid })).nextPercent).toBe(50);
  await haltRollout(platform, owner, { appid, reason: 'Blank cart' });
  expect(await halting).toMatchObject({
    status: 1,
    json: { state: 'halted', reason: expect.stringContaining('Blank cart') },
  });

  const finishing = atrium('release', '1.1.0', '--percent', '20', '--wait');
  await finishing.shows('running at 20%');
  await finishRollout(platform, owner, { appid });
  expect(await finishing).toMatchObject({ status: 0, stdout: '1.1.0 is live, as release 5.\n' });

  const rollBack = () => atrium('rollback', '--from', '5', '--wait', '--json');
  expect(await rollBack()).toMatchObject({
    status: 0,
    json: { version: '1.0.0', releaseNumber: 6 },
  });
  expect(await rollBack()).toMatchObject({
    status: 1,
    json: { error: { code: 'release_changed' } },
  });
});

test('wrong usage gives 2 and a refusal 1, each with one JSON value', async () => {
  const { atrium } = await addPipeline();
  const notAtrium = await startPeer(platform, () => '<html>');

  for (const [args, status, code, words = ''] of [
    [['upload', 'no-such-folder'], 2, 'wrong_usage'],
    [['release', '1.0.0', '--percent', '101'], 2, 'wrong_usage'],
    [['status', '--url', ''], 2, 'wrong_usage', 'Give the server'],
    [['status', '--url', 'localhost:3000'], 2, 'wrong_usage', 'begins with https://'],
    [['status', '--token', 'atr_…'], 2, 'wrong_usage', 'Copy it again'],
    [['status', '--token', 'atr_wrong'], 1, 'bad_token'],
    [['submit', '7.0.0'], 1, 'not_found'],
    [['status', '--url', notAtrium.url], 1, 'bad_reply'],
  ]) {
    expect(await atrium(...args, '--json'), code).toMatchObject({
      status,
      json: { error: { code, message: expect.stringContaining(words) } },
    });
  }
});

test('an upload whose reply is lost is sent again, and makes one version', async () => {
  const { atrium, versions } = await addPipeline();
  const zip = zipOf(programFiles());
  let uploads = 0;

  const proxy = await startPeer(platform, async ({ method, path, query, headers }, response) => {
    const { status, bytes } = await send(`${url}${path}?${new URLSearchParams(query)}`, {
      headers: { authorization: headers.authorization },
      body: method === 'POST' ? zip : undefined,
    });
    if (method === 'POST' && ++uploads === 1) response.destroy();
    else response.writeHead(status).end(bytes);
  });

  const path = join(saveFolder({ 'shop.zip': zip }), 'shop.zip');
  const { status, json } = await atrium(
    'upload',
    path,
    '--version',
    '1.0.0',
    '--url',
    proxy.url,
    '--json',
  );

  expect([status, uploads]).toEqual([0, 2]);
  expect(await versions()).toMatchObject([{ id: json.id }]);
});
