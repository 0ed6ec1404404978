import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import postgres from 'postgres';
import { clusterLayout, connectionUrl } from '@/server/entry/startup/postgres/cluster';
import { pidFilePath, readPidFile } from '@/server/entry/startup/postgres/pid-file';
import { isRunning, postgresPid } from '@/server/entry/startup/testing/processes';
import { launchAtrium, makeDataDir, startAtrium } from './support/server';

const folderOf = ({ dataDir }) => join(dataDir, 'postgres');
const hasPidFile = (atrium) => existsSync(pidFilePath(clusterLayout(folderOf(atrium)).clusterDir));
const draftsOf = ({ dataDir }) => readdirSync(dataDir).filter((name) => name.includes('.draft-'));

function waitUntil(condition) {
  return expect.poll(condition, { intervals: [10], timeout: 60_000 }).toBe(true);
}

function waitForInitdb(atrium) {
  const hasBegun = (draft) => existsSync(join(atrium.dataDir, draft, 'cluster', 'PG_VERSION'));

  return waitUntil(() => draftsOf(atrium).some(hasBegun));
}

async function query(atrium, text) {
  const { clusterDir, passwordFile } = clusterLayout(folderOf(atrium));
  const { port } = await readPidFile(clusterDir);
  const sql = postgres(connectionUrl(port, readFileSync(passwordFile, 'utf8')), { max: 1 });

  return [...(await sql.unsafe(text).finally(() => sql.end()))];
}

let usedFolder: string;

/** Only a first start creates the database, so tests that are not about that take turns on one. */
function startAgain(options = {}) {
  usedFolder ??= makeDataDir();
  return startAtrium({ ...options, dataDir: usedFolder });
}

for (const signal of ['SIGTERM', 'SIGINT'] as const) {
  for (const viaNpm of [false, true]) {
    test(`${signal} to ${viaNpm ? 'npm start' : 'atrium start'} stops everything`, async () => {
      const atrium = await startAgain({ viaNpm });
      const pid = postgresPid(folderOf(atrium));
      expect(isRunning(pid)).toBe(true);

      expect(await atrium.stop(signal)).toBe(0);
      expect(isRunning(pid)).toBe(false);
      expect(hasPidFile(atrium)).toBe(false);
    });
  }
}

for (const [moment, waitForMoment] of Object.entries({
  'the database is being created': waitForInitdb,
  'the database has just started': (atrium) => waitUntil(() => hasPidFile(atrium)),
})) {
  test(`SIGTERM when ${moment} leaves nothing running`, async () => {
    const atrium = launchAtrium();
    await waitForMoment(atrium);

    expect(await atrium.stop()).toBe(0);
    expect(hasPidFile(atrium)).toBe(false);
    expect(draftsOf(atrium)).toEqual([]);
  });
}

for (const victims of ['Node alone', 'Node and PostgreSQL']) {
  test(`a start after kill -9 of ${victims} keeps the data`, async () => {
    const first = await startAgain();
    const pid = postgresPid(folderOf(first));
    await query(first, `create table "${victims}" as select 'kept' as body`);

    await first.kill();
    expect(isRunning(pid)).toBe(true);
    if (victims !== 'Node alone') process.kill(pid, 'SIGKILL');

    const second = await startAgain();

    expect(await query(second, `select body from "${victims}"`)).toEqual([{ body: 'kept' }]);
    expect(isRunning(pid)).toBe(false);
    expect(await second.stop()).toBe(0);
  });
}

test('a start after kill -9 during initdb begins afresh', async () => {
  const first = launchAtrium();
  await waitForInitdb(first);
  await first.kill();
  expect(draftsOf(first)).toHaveLength(1);

  const second = await startAtrium({ dataDir: first.dataDir });

  expect((await fetch(`${second.url}/readyz`)).status).toBe(200);
  expect(draftsOf(second)).toEqual([]);
  expect(await second.stop()).toBe(0);
});

test('when its database dies, Atrium says so and ends with a failure', async () => {
  const atrium = await startAgain();
  process.kill(postgresPid(folderOf(atrium)), 'SIGKILL');

  expect(await atrium.exited).toBe(1);
  expect(atrium.output()).toContain('The embedded database ended unexpectedly');
});
