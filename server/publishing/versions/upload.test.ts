import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { startWorker } from '@/server/entry/jobs/worker';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { send } from '@/server/testing/http';
import { programFiles, zipOf } from '@/server/testing/program-files';
import { addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { isolatedToolchain } from '@/toolchain/isolated';
import { maxArchiveBytes } from '@/toolchain/report';
import { checkVersion } from './check-version';
import { versions } from './tables';

const { platform, url } = await startTestPlatform();
platform.toolchain = isolatedToolchain;

async function uploader() {
  const tenant = await addTenant(platform);
  const token = await tokenFor(platform, tenant.developer);

  return {
    ...tenant,
    token,
    upload: (body, query = 'version=1.0.0') =>
      send(`${url}/api/v1/programs/${tenant.appid}/versions?${query}`, { token, body }),
    read: async (id) => (await send(`${url}/api/v1/versions/${id}`, { token })).json,
  };
}

async function stored() {
  const blobs = await readdir(join(platform.settings.dataDir, 'blobs'), { recursive: true });
  return { blobs, versions: await platform.db.$count(versions) };
}

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

test('an upload is checked by the worker, even if a killed one had taken the job', async () => {
  const { upload, read } = await uploader();
  const { status, json } = await upload(
    zipOf(programFiles({ 'app.js': 'App({});\nconst run = (code) => eval(code);' })),
  );
  expect([status, json.status]).toEqual([201, 'checking']);

  await platform.db.execute(sql`
    update graphile_worker._private_jobs set locked_by = 'killed', locked_at = now(), attempts = 1`);
  await platform.db.execute(
    sql`insert into worker_heartbeats values ('killed', now() - interval '11s')`,
  );

  const worker = await startWorker(platform);
  try {
    await expect.poll(async () => (await read(json.id)).status, { timeout: 20_000 }).toBe('ready');
  } finally {
    await worker.stop();
  }

  expect((await read(json.id)).findings).toContainEqual(
    expect.objectContaining({
      severity: 'warning',
      file: 'app.js',
      line: 2,
      excerpt: expect.stringContaining('eval(code)'),
    }),
  );
});

test.for([
  ['truncated', zipOf(programFiles()).subarray(0, -30)],
  ['empty', Buffer.alloc(0)],
  ['escaping', zipOf(programFiles({ '../outside.js': '' }))],
  ['without a program', zipOf({ 'README.md': 'Hello' })],
])('an archive that is %s is refused and nothing is stored', async ([, archive]) => {
  const { upload } = await uploader();
  const before = await stored();

  const { status, json } = await upload(archive);

  expect([status, json.error.code]).toEqual([400, 'bad_archive']);
  expect(json.error.message).toContain(json.error.finding.message);
  expect(await stored()).toEqual(before);
});

test('an archive over the limit gets an answer, and nothing is stored', async () => {
  const { upload } = await uploader();
  const before = await stored();

  const { status, json } = await upload(Buffer.alloc(maxArchiveBytes + 4_000_000));

  expect([status, json.error.code]).toEqual([413, 'archive_too_large']);
  expect(await stored()).toEqual(before);
});

test('an archive with two programs asks which one, and takes the answer', async () => {
  const { upload, read } = await uploader();
  const second = programFiles({ 'manifest.json': { permissions: ['camera'] } });
  const archive = zipOf({ ...inFolder('one', programFiles()), ...inFolder('two', second) });

  const asked = await upload(archive);
  expect(asked.json.error).toMatchObject({ code: 'root_needed', choices: ['one', 'two'] });

  const { json } = await upload(archive, 'version=1.0.0&root=two');
  await checkVersion(platform, { versionId: json.id });
  expect(await read(json.id)).toMatchObject({
    status: 'ready',
    facts: { permissions: ['camera'] },
  });
});

test('the same bytes again are harmless, and other bytes cannot take the number', async () => {
  const { upload } = await uploader();
  const archive = zipOf(programFiles());

  const replies = await Promise.all([upload(archive), upload(archive), upload(archive)]);
  expect(new Set(replies.map(({ json }) => json.id)).size).toBe(1);

  const other = await upload(zipOf(programFiles({ 'app.js': 'App({ a: 1 });' })));
  expect([other.status, other.json.error.code]).toEqual([409, 'version_exists']);
});

test("the superapp's size limit blocks a version, whose number stays free", async () => {
  const { upload, read, admin, superappId, token } = await uploader();
  const sizeLimits = { mainPackage: 2048, gameMainPackage: 2048, total: 4096 };
  await updateSuperapp(platform, admin, { superappId, sizeLimits });

  const noise = Buffer.from(crypto.getRandomValues(new Uint8Array(4000))).toString('base64');
  const { json } = await upload(zipOf(programFiles({ 'pages/home/home.wxml': noise })));
  await checkVersion(platform, { versionId: json.id });

  expect(await read(json.id)).toMatchObject({ status: 'blocked', errorCount: 2 });
  const submitted = await send(`${url}/api/v1/versions/${json.id}/submit`, {
    token,
    method: 'POST',
  });
  expect(submitted.json.error.code).toBe('cannot_submit');
  expect((await upload(zipOf(programFiles()))).status).toBe(201);
});

test.for([
  ['version=v1.2.3', '1.2.3'],
  [`version=${encodeURIComponent(' １．２。０ ')}`, '1.2.0'],
  ['version=2.0.0-beta.1', '2.0.0-beta.1'],
  ['', '3.1.4'],
])('?%s gives version %s', async ([query, version]) => {
  const { upload } = await uploader();
  const archive = zipOf(programFiles({ 'manifest.json': { version: '3.1.4' } }));

  expect((await upload(archive, query)).json.version).toBe(version);
});

test.for([
  ['version=1.2', 'version: Use three numbers, such as 1.2.0 or 1.2.0-beta.1.'],
  ['', 'version: Give a number such as 1.2.0, since the package has none in a manifest.json.'],
])('?%s is refused with the fix', async ([query, message]) => {
  const { upload } = await uploader();

  expect((await upload(zipOf(programFiles()), query)).json.error.message).toBe(message);
});
