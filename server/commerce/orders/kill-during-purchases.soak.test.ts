import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { and, eq, sql } from 'drizzle-orm';
import { afterAll, expect, test } from 'vitest';
import { ledgerEntries } from '@/server/commerce/ledger/tables';
import { findFreePort } from '@/server/entry/startup/free-port';
import { packageRoot } from '@/server/package-root';
import { userTokenFor } from '@/server/testing/connected-tenant';
import { send } from '@/server/testing/http';
import { addSeller, readPush } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { orderEvents, orders } from './tables';

const purchases = 500;
const killsAfter = [40, 130, 220, 310, 400, 480];

const { platform, clickhouseUrl } = await startTestPlatform();
const { db, databaseUrl, settings } = platform;
const seller = await addSeller(platform);

const port = await findFreePort();
const url = `http://127.0.0.1:${port}`;
seller.config.atriumUrl = url;

let server = null;
afterAll(() => server?.kill('SIGKILL'));

/** The real command, on the test's database. */
async function startServer() {
  const env = {
    DATABASE_URL: databaseUrl,
    CLICKHOUSE_URL: clickhouseUrl,
    ATRIUM_ROLES: 'gateway,worker',
    ATRIUM_LOG_LEVEL: 'silent',
  };
  const command = [
    join(packageRoot, 'dist/atrium.js'),
    'start',
    '--port',
    `${port}`,
    '--data',
    settings.dataDir,
  ];
  server = spawn(process.execPath, command, { env, stdio: 'ignore' });

  await expect
    .poll(async () => (await send(`${url}/readyz`)).status, { timeout: 60_000 })
    .toBe(200);
}

async function killAndRestart() {
  server.kill('SIGKILL');
  await once(server, 'exit');
  await startServer();
}

/** Fails two pushes in five: before it has given the goods, or after it has, by hanging up. */
function makePartnerFlaky() {
  const given = new Set();
  let pushes = 0;

  seller.partner.answer = (request, response) => {
    const turn = pushes++ % 5;
    if (turn === 0) return void response.writeHead(503).end();

    given.add(JSON.parse(readPush(request).MiniGame.Payload).OutTradeNo);
    return turn === 2 ? void response.destroy() : { ErrCode: 0 };
  };
  return given;
}

test('every paid order is delivered and booked once, though the server is killed six times', {
  timeout: 400_000,
}, async () => {
  const given = makePartnerFlaky();
  const token = await userTokenFor(seller.config);
  const outcome = { started: 0, paid: 0, callbacksLost: 0, ordersCutOff: 0 };
  let restarting = startServer();

  async function customer() {
    while (outcome.started < purchases) {
      await restarting;
      const placed = await send(`${url}/device/v1/programs/${seller.appid}/virtual-payments`, {
        token,
        body: seller.signed(),
      }).catch(() => null);

      if (placed?.json.errCode !== 0) {
        expect(++outcome.ordersCutOff).toBeLessThan(purchases);
      } else if (outcome.started++ < purchases) {
        if (killsAfter.includes(outcome.started)) restarting = killAndRestart();

        const { paid, reported } = await seller.pay(placed.json);
        outcome.paid += Number(paid);
        outcome.callbacksLost += Number(!reported);
      }
    }
  }
  await Promise.all(Array.from({ length: 10 }, customer));
  await restarting;

  // Retries are minutes apart. Bringing them forward changes when they run, not whether they do.
  async function deliveredSoFar() {
    await db.execute(
      sql`update graphile_worker._private_jobs set run_at = now() where run_at > now() and locked_by is null`,
    );
    return db.$count(orders, eq(orders.status, 'delivered'));
  }
  await expect.poll(deliveredSoFar, { timeout: 240_000, interval: 500 }).toBe(purchases);

  const paidAtSuperapp = [...seller.backend.channel.orders.values()]
    .filter((order) => order.state === 'paid')
    .map((order) => order.orderId)
    .sort();
  const idsOf = (rows) => rows.map((row) => row.orderId).sort();
  const stepsOfType = (type) => db.select().from(orderEvents).where(eq(orderEvents.type, type));
  const sales = await db
    .select()
    .from(ledgerEntries)
    .where(and(eq(ledgerEntries.account, 'channel'), eq(ledgerEntries.kind, 'sale')));
  const delivered = await db.select().from(orders).where(eq(orders.status, 'delivered'));

  expect(paidAtSuperapp).toHaveLength(purchases);
  expect([
    idsOf(sales),
    idsOf(await stepsOfType('paid')),
    idsOf(await stepsOfType('delivered')),
  ]).toEqual(Array(3).fill(paidAtSuperapp));
  expect(await seller.balances()).toEqual({
    channel: 199 * purchases,
    merchant: -170 * purchases,
    commission: -29 * purchases,
  });
  expect(given).toEqual(new Set(delivered.map((order) => order.outTradeNo)));

  // The faults did strike.
  expect(outcome.callbacksLost).toBeGreaterThanOrEqual(killsAfter.length);
  expect(seller.partner.requests.length).toBeGreaterThan(purchases * 1.5);
});
