import {
  appendFile,
  chown,
  cp,
  mkdir,
  readdir,
  readFile,
  rename,
  rm,
  stat,
  writeFile,
} from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { sql } from 'drizzle-orm';
import { unzipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { listCrashes } from '@/server/analytics/crashes/manage-crashes';
import { openStore } from '@/server/analytics/usage/open-store';
import { ch } from '@/server/core/clickhouse/sql';
import { migrateDatabase } from '@/server/core/db/migrate';
import { readSettings } from '@/server/core/settings';
import { noteServedAddress } from '@/server/entry/startup/served-address';
import { listQueue } from '@/server/publishing/submissions/read-queue';
import { getComparison } from '@/server/publishing/workbench/read-workbench';
import { describeReset } from '@/server/tenancy/accounts/reset-password';
import { crashOf, launch, post, report, settle } from '@/server/testing/events';
import { at, atrium, emptyInstallation, serving } from '@/server/testing/installations';
import { visitor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { storeKeepsake, viewKeepsake } from './testing/keepsake';
import { readEverything } from './testing/read-everything';
import { writeFixture } from './testing/write-fixture';

vi.setConfig({ testTimeout: 240_000 });

const { platform, clickhouseUrl } = await startTestPlatform();
const source = {
  DATABASE_URL: platform.databaseUrl,
  CLICKHOUSE_URL: clickhouseUrl,
  ATRIUM_DATA: platform.settings.dataDir,
};
const keyFile = join(platform.settings.dataDir, 'master.key');

/** All is as it was, but that devices get the release under a higher number. */
function onceRestored(view) {
  const releaseNumber = expect.toSatisfy((number) => number > view.release.releaseNumber);
  return { ...view, release: { ...view.release, releaseNumber } };
}

const kept = await storeKeepsake(platform);

test('a backup taken under traffic restores whole, into the embedded database and out of it again', async () => {
  let isBusy = true;
  const traffic = (async () => {
    const at = new Date(Date.now() - 86_400_000).toISOString();
    for (let n = 0; isBusy && n < 5000; n++)
      await post(platform, kept, [launch({ at })], { deviceId: `d${n}` });
  })();

  expect(await atrium(source, 'backup', at('first'))).toContain('The master key is not in it');
  isBusy = false;
  await traffic;
  const before = await viewKeepsake(platform, kept);
  expect(before).toMatchObject({
    signsIn: true,
    keysWork: true,
    order: { amount: 199 },
    summary: { launches: 2, crashes: 1 },
  });

  const embedded = { ATRIUM_DATA: at('embedded') };
  expect(await atrium(embedded, 'restore', at('first'))).toMatch(/^1 .*needs the master key/);
  expect(await atrium(embedded, 'restore', at('first'), '--master-key-file', keyFile)).toContain(
    'Restored',
  );

  await serving(embedded, async (copy) => {
    await settle(copy);
    const store = await openStore(copy);
    const [counts] = await store.rows(ch`
      SELECT (SELECT count() FROM launches WHERE NOT isCrash) AS events,
        (SELECT sum(counts.2[1]) FROM counts WHERE series = 'programs') AS counted`);
    counts.jobs = await copy.db.$count(
      sql`graphile_worker.jobs`,
      sql`task_identifier = 'gather_evidence'`,
    );
    expect(counts).toEqual({ events: counts.counted, counted: counts.events, jobs: 2 });
    expect(counts.events).toBeGreaterThan(2);
    expect(await viewKeepsake(copy, kept)).toEqual(onceRestored(before));

    // These find the database that this process has started.
    expect(await atrium(embedded, 'restore', at('first'))).toMatch(/^1 .*not empty/);
    expect(await atrium(embedded, 'rotate-master-key')).toContain('The new master key is in');
    expect(await atrium(embedded, 'backup', at('second'), '--with-master-key')).toContain(
      'Backed up',
    );
  });

  const external = await emptyInstallation('external');
  expect(await atrium(external, 'restore', at('second'), '--master-key-file', keyFile)).toMatch(
    /^1 .*is not the master key/,
  );
  expect(await atrium(external, 'restore', at('second'))).toContain('Restored');
  expect(await serving(external, (copy) => viewKeepsake(copy, kept))).toEqual(onceRestored(before));

  if (process.env.WRITE_FIXTURE)
    await writeFixture(at('second'), { kept, view: before }, process.env.WRITE_FIXTURE);
});

test('a damaged backup, or one from a newer release, is refused before anything is written', async () => {
  const target = { ATRIUM_DATA: at('untouched') };
  await atrium(source, 'backup', at('damaged'), '--with-master-key');
  const [complaint, ...json] = (await atrium(source, 'backup', at('damaged'), '--json')).split(
    '\n',
  );
  expect(complaint).toMatch(/^1 .*exists already/);
  expect(JSON.parse(json.join(''))).toEqual({
    error: { code: 'failed', message: expect.stringContaining('exists already') },
  });

  await appendFile(at('damaged', 'tables', 'orders.gz'), 'x');
  expect(await atrium(target, 'restore', at('damaged'))).toMatch(/^1 .*orders.gz has changed/);

  const manifest = JSON.parse(await readFile(at('damaged', 'backup.json'), 'utf8'));
  await writeFile(at('damaged', 'backup.json'), JSON.stringify({ ...manifest, migration: 9e12 }));
  expect(await atrium(target, 'restore', at('damaged'))).toMatch(/^1 .*newer release/);
  expect(await readdir(at())).not.toContain('untouched');
});

test("a newer release's database is not started on", async () => {
  await serving(await emptyInstallation('newer'), async ({ db, databaseUrl, log }) => {
    await db.$client`insert into drizzle.__drizzle_migrations (hash, created_at) values ('later', 9e12)`;

    await expect(migrateDatabase(databaseUrl, log)).rejects.toThrow('newer release');
  });
});

test('a rotation keeps the old key and the owner, and one that was cut short leaves the installation openable', async () => {
  const installation = await emptyInstallation('rotating');
  const derived = () => serving(installation, async ({ vault }) => vault.derive('sample'));
  const before = await derived();
  const path = at('rotating', 'master.key');

  // Root often runs this for a server that has a user of its own.
  const owner = process.getuid() || 65_534;
  await chown(path, owner, process.getgid());

  await cp(path, at('old.key'));
  const { oldKeyFile } = JSON.parse(await atrium(installation, 'rotate-master-key', '--json'));
  expect(await readFile(oldKeyFile, 'utf8')).toBe(await readFile(at('old.key'), 'utf8'));
  expect([(await stat(path)).uid, (await stat(oldKeyFile)).uid]).toEqual([owner, owner]);

  await rename(path, `${path}.next`);
  await cp(at('old.key'), path);
  expect(await derived()).toEqual(before);

  await rm(`${path}.next`);
  await expect(derived()).rejects.toThrow('not the one');
});

test('atrium admin lets someone back in', async () => {
  expect(await atrium(source, 'admin', 'guess@example.com')).toMatch(
    /^http:\/\/127.0.0.1:3000\/reset\/\S+\nThe address is a guess/m,
  );

  noteServedAddress(readSettings(source, { port: 8080 }));
  const { link } = JSON.parse(await atrium(source, 'admin', ' Rescue@Example.com', '--json'));
  const [person] = await platform.db
    .$client`select platform_admin from people where email = 'rescue@example.com'`;

  expect(person).toEqual({ platform_admin: true });
  expect(new URL(link).origin).toBe('http://127.0.0.1:8080');
  expect(await describeReset(platform, visitor, { token: link.split('/').at(-1) })).toEqual({
    email: 'rescue@example.com',
    company: null,
  });
  expect(await atrium({ ATRIUM_DATA: at('nowhere') }, 'admin', 'a@example.com')).toMatch(
    /^1 .*no installation/,
  );
});

const fixtures = join(import.meta.dirname, 'testing', 'fixtures');

test.for(await readdir(fixtures))('what was stored as %s still opens', async (name) => {
  for (const [path, bytes] of Object.entries(unzipSync(await readFile(join(fixtures, name))))) {
    await mkdir(dirname(at(name, path)), { recursive: true });
    await writeFile(at(name, path), bytes);
  }
  const expected = JSON.parse(await readFile(at(name, 'expected.json'), 'utf8'));
  const installation = await emptyInstallation(`${name}.data`);

  expect(await atrium(installation, 'restore', at(name))).toContain('Restored');
  await serving(installation, async (copy) => {
    // A fixture outlives its token.
    await copy.db.$client`update api_tokens set expires_at = now() + interval '1 day'`;
    expect(await viewKeepsake(copy, expected.kept)).toMatchObject({
      ...onceRestored(expected.view),
      keysWork: true,
    });

    const [{ id: requestId }] = (await listQueue(copy, expected.kept.finance, expected.kept)).items;
    expect((await getComparison(copy, expected.kept.finance, { requestId })).baseline.version).toBe(
      '1.0.0',
    );

    const replies = await readEverything(copy, expected.kept);
    expect(replies.filter(({ status }) => status >= 500)).toEqual([]);
    for (const route of ['getVersion', 'getRequest', 'getOrder', 'getCrash', 'getDelivery']) {
      expect(replies).toContainEqual({ route, status: 200 });
    }

    // The stored crash is known again, under whatever fingerprint it was stored.
    await report(copy, expected.kept, [crashOf(launch())]);
    const crashes = await listCrashes(copy, expected.kept.finance, { appid: expected.kept.appid });
    expect(crashes.items).toMatchObject([{ events: 2 }]);
  });
});
