import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { eq, sql } from 'drizzle-orm';
import { afterAll, expect, inject, test } from 'vitest';
import { getProgram } from '@/server/admin/overviews/read-programs';
import { asRefusal } from '@/server/core/errors/as-refusal';
import { teams } from '@/server/tenancy/teams/tables';
import { send } from '@/server/testing/http';
import { addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { renameTeam } from '@/server/workflow/admission/rename-team';

/** Passes connections on to PostgreSQL. Frozen, it accepts them and says nothing, as a stopped server does. */
async function startRelay() {
  const target = new URL(inject('postgresUrl'));
  const { hostname, port } = target;
  const sockets = new Set();
  let isFrozen = false;

  const server = createServer((client) => {
    const database = connect(port, hostname);

    for (const [from, to] of [
      [client, database],
      [database, client],
    ]) {
      sockets.add(from);
      from.on('data', (bytes) => to.write(bytes));
      from.on('error', () => {}).on('close', () => to.destroy());
      if (isFrozen) from.pause();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterAll(() => void server.close());
  target.host = `127.0.0.1:${server.address().port}`;

  return {
    url: target.href,
    freeze(frozen) {
      isFrozen = frozen;
      for (const socket of sockets) socket[frozen ? 'pause' : 'resume']();
    },
  };
}

const relay = await startRelay();
const hasty = await startTestPlatform({ ATRIUM_DATABASE_TIMEOUT_SECONDS: '3' }, relay.url);
const { platform } = await startTestPlatform();

test('while the database is frozen, probes, reads and writes get 503, and then it is used again', async () => {
  const { appid, developer, superappId } = await addTenant(hasty.platform);
  const token = await tokenFor(hasty.platform, developer);
  const ask = () =>
    Promise.all([
      send(`${hasty.url}/readyz`),
      send(`${hasty.url}/api/v1/programs/${appid}`, { token }),
      send(`${hasty.url}/device/v1/superapps/${superappId}/keys`),
    ]);

  relay.freeze(true);
  const [replies, write] = await Promise.all([
    ask(),
    hasty.platform.db.transaction((tx) => tx.execute(sql`select 1`)).catch((error) => error),
  ]).finally(() => relay.freeze(false));

  expect(replies.map(({ status, json }) => [status, json.error.code])).toEqual(
    Array(3).fill([503, 'database_down']),
  );
  expect(asRefusal(hasty.platform, write).code).toBe('database_down');
  await expect
    .poll(async () => (await ask()).map(({ status }) => status), { timeout: 15_000 })
    .toEqual([200, 200, 200]);
});

test('a slow query is cancelled, unless it is bulk work', async () => {
  const slow = sql`select pg_sleep(3.5)`;
  const { db, bulkDb } = hasty.platform;

  const [usual, bulk] = await Promise.allSettled([db.execute(slow), bulkDb.execute(slow)]);

  expect([usual.reason.cause.code, bulk.status]).toEqual(['QUERY_TIMEOUT', 'fulfilled']);
});

test("one team's writes that wait for a lock leave connections for everyone else", async () => {
  const [noisy, quiet] = [await addTenant(platform), await addTenant(platform)];
  const rename = ({ teamId, owner }) => renameTeam(platform, owner, { teamId, name: 'Renamed' });
  const blocked = sql`wait_event_type = 'Lock' and datname = current_database()`;

  const waiting = await platform.bulkDb.transaction(async (tx) => {
    await tx.select().from(teams).where(eq(teams.id, noisy.teamId)).for('update');
    const renames = Array.from({ length: 30 }, () => rename(noisy));
    await expect
      .poll(() => platform.bulkDb.$count(sql`pg_stat_activity`, blocked), { timeout: 10_000 })
      .toBe(5);

    await rename(quiet);
    expect((await getProgram(platform, quiet.owner, quiet)).appid).toBe(quiet.appid);
    return renames;
  });
  await Promise.all(waiting);
});
