import { sql } from 'drizzle-orm';
import { describe, expect, test } from 'vitest';
import { callAtrium } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { DAY, HOUR, MINUTE } from '@/server/clock';
import { replayDelivery } from '@/server/deliveries/manage-deliveries';
import { setProgramPrice } from '@/server/entitlements/paid-programs';
import { retireItem } from '@/server/items/publish-items';
import { getRevenue } from '@/server/ledger/revenue';
import { getStatements } from '@/server/ledger/statements';
import { listNotifications } from '@/server/notifications/read-notifications';
import { updatePaymentSettings, updateTeamTerms } from '@/server/payments/payment-settings';
import { searchConsole } from '@/server/search/search-console';
import { updateSuperapp } from '@/server/superapps/update-superapp';
import { userTokenFor, userTwo } from '@/server/testing/connected-tenant';
import { attemptWaiting } from '@/server/testing/deliveries';
import { send } from '@/server/testing/http';
import { addSeller, hmac } from '@/server/testing/seller';
import { auditOf, race, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { refundOrder } from './console-actions';
import { followOrder } from './follow-order';
import { listOrders } from './read-orders';

const { platform, url, clock } = await startTestPlatform();

/** The example backend checks `expiresAt` against the real clock, so these tests report payments themselves. */
const paid = (seller, { orderId }, changes) =>
  seller.report('/payments', {
    orderId,
    transactionId: `t-${orderId}`,
    total: 199,
    currency: 'USD',
    ...changes,
  });

const stepsOf = async (seller, order) =>
  (await seller.read(order)).timeline.map((event) => event.type);

async function alertsTo(person) {
  const { items } = await listNotifications(platform, person, {});
  return items.filter((item) => item.type === 'order_alert').map((item) => item.params.problem);
}

/** Runs the order's waiting job now. Returns false if there is none. */
async function follow({ orderId }) {
  const [job] = await platform.db.execute(sql`
    delete from graphile_worker._private_jobs where payload ->> 'orderId' = ${orderId} returning payload`);
  if (job) await followOrder(platform, job.payload);
  return job !== undefined;
}

async function refund(seller, { orderId }, amount) {
  const { refundable } = await seller.read({ orderId });
  return refundOrder(platform, seller.finance, {
    orderId,
    amount,
    refundable,
    reason: 'Asked for.',
  });
}

describe('a paid callback', () => {
  test('must be signed by its own superapp, and match the amount', async () => {
    const [seller, other] = [await addSeller(platform), await addSeller(platform)];
    const order = await seller.order();
    const report = { orderId: order.orderId, transactionId: 't', total: 199, currency: 'USD' };

    const forged = await callAtrium(
      { ...seller.config, signingKey: other.config.signingKey },
      '/host/v1/payments',
      report,
    );
    expect(forged.returnCode).toBe('40101');
    expect((await other.report('/payments', report)).data.reason).toBe('not_found');

    for (const changes of [{ total: 1 }, { total: 1 }, { currency: 'JPY' }]) {
      expect(await paid(seller, order, changes)).toMatchObject({
        returnCode: '40001',
        data: { reason: 'amount_mismatch' },
      });
    }
    expect(await stepsOf(seller, order)).toEqual([
      'created',
      'placed',
      'payment_mismatch',
      'payment_mismatch',
    ]);
    expect(await alertsTo(seller.finance)).toEqual(['mismatch', 'mismatch']);
    expect((await seller.balances()).channel).toBe(0);
  });

  test('pays one order once', async () => {
    const seller = await addSeller(platform);
    const [first, second] = [await seller.order(), await seller.order()];

    expect([
      (await paid(seller, first)).returnCode,
      (await paid(seller, first)).returnCode,
    ]).toEqual(['0', '0']);
    expect((await paid(seller, first, { transactionId: 'again' })).data.reason).toBe(
      'second_payment',
    );
    expect((await paid(seller, second, { transactionId: `t-${first.orderId}` })).data.reason).toBe(
      'transaction_used',
    );
    expect(await seller.balances()).toEqual({ channel: 199, merchant: -170, commission: -29 });
  });

  test('that is lost is recovered by asking', async () => {
    const seller = await addSeller(platform);
    const order = await seller.order();
    await follow(order);

    seller.config.atriumUrl += '/device/nowhere';
    expect(await seller.pay(order)).toEqual({ paid: true, reported: false });
    await follow(order);

    expect((await seller.read(order)).timeline[2]).toMatchObject({
      type: 'paid',
      details: { via: 'query' },
    });
    expect(await follow(order)).toBe(false);
  });
});

describe('an unpaid order', () => {
  test('closes by itself, here and at the superapp, and is then left alone', async () => {
    const seller = await addSeller(platform);
    const order = await seller.order();

    clock.advance(15 * MINUTE);
    expect([await follow(order), await follow(order), await follow(order)]).toEqual([
      true,
      true,
      false,
    ]);

    expect(await seller.read(order)).toMatchObject({ status: 'closed', closeReason: 'expired' });
    expect(seller.backend.channel.orders.get(order.orderId).state).toBe('closed');
  });

  test('is asked about for as long as the superapp gives no answer', async () => {
    const seller = await addSeller(platform);
    const order = await seller.order();
    await seller.backend.close();

    clock.advance(15 * MINUTE);
    for (let n = 0; n < 5; n++) expect(await follow(order)).toBe(true);
  });

  test('that is paid after closing is delivered, or refunded if its item is gone', async () => {
    const seller = await addSeller(platform);
    const [kept, returned] = [await seller.order(), await seller.order()];
    clock.advance(HOUR);
    for (const order of [kept, returned]) await follow(order);

    await paid(seller, kept);
    await retireItem(platform, seller.owner, { ...seller, retired: true });
    await paid(seller, returned);
    await attemptWaiting(platform, seller);

    expect((await stepsOf(seller, kept)).slice(2)).toEqual([
      'closed',
      'paid',
      'delivery_queued',
      'delivered',
    ]);
    expect((await stepsOf(seller, returned)).slice(2)).toEqual([
      'closed',
      'paid',
      'undeliverable',
      'refund_reserved',
      'refund_confirmed',
    ]);
    expect([...seller.backend.channel.refunds.values()]).toEqual([
      { orderId: returned.orderId, amount: 199 },
    ]);
    expect((await seller.balances()).channel).toBe(199);
  });
});

test('a delivery that keeps failing alerts, goes on daily, and ends with a full refund', async () => {
  const seller = await addSeller(platform);
  seller.partner.answer = () => ({ ErrCode: 1 });
  const order = await seller.buy();

  for (let n = 0; n < 18; n++) await attemptWaiting(platform, seller);
  const { delivery, timeline } = await seller.read(order);
  expect([delivery.status, delivery.nextAttemptAt - timeline.at(-1).at]).toEqual(['retrying', DAY]);
  expect([await alertsTo(seller.developer), await alertsTo(seller.finance)]).toEqual(
    Array(2).fill(['delivery', 'delivery']),
  );

  await refund(seller, order, 199);
  await attemptWaiting(platform, seller);
  expect(await seller.read(order)).toMatchObject({
    status: 'refunded',
    delivery: { status: 'cancelled' },
  });
  await expect(
    replayDelivery(platform, seller.developer, { deliveryId: delivery.id }),
  ).rejects.toMatchObject({ code: 'delivery_cancelled' });
});

describe('a refund', () => {
  test('is reserved when asked for, and booked or freed on the word of the superapp', async () => {
    const seller = await addSeller(platform);
    const order = await seller.buy();
    const ask = () =>
      refundOrder(platform, seller.owner, {
        ...order,
        amount: 50,
        refundable: 199,
        reason: 'Sorry.',
      });

    expect(await race(10, ask)).toEqual({ ok: 1, refundable_changed: 9 });
    expect((await auditOf(platform, order.orderId))[0]).toMatchObject({
      action: 'order.refund',
      after: { amount: 50 },
    });
    await expect(refund(seller, order, 150)).rejects.toThrow('At most $1.49 is left to refund.');
    expect((await seller.balances()).channel).toBe(199);

    const [{ id: refundId }] = (await seller.read(order)).refunds;
    await seller.report('/refunds', { refundId, state: 'failed', reason: 'The card is closed.' });
    expect(await seller.read(order)).toMatchObject({
      refundable: 199,
      refunds: [{ status: 'failed' }],
    });
    expect(await alertsTo(seller.owner)).toEqual(['refund_failed']);

    clock.advance(366 * DAY);
    await expect(refund(seller, order, 1)).rejects.toMatchObject({ code: 'refund_too_late' });
  });

  test('returns commission at the rate of the sale', async () => {
    const seller = await addSeller(platform);
    await updateTeamTerms(platform, seller.finance, { ...seller, virtualRate: 3333 });
    const order = await seller.buy();
    await updateTeamTerms(platform, seller.finance, { ...seller, virtualRate: null });
    await updatePaymentSettings(platform, seller.finance, { ...seller, virtualRate: 0 });

    for (const amount of [2, 2, 195]) {
      await seller.report('/refunds', {
        refundId: (await refund(seller, order, amount)).id,
        state: 'refunded',
      });
    }

    const commission = (await seller.read(order)).entries.filter(
      ({ account }) => account === 'commission',
    );
    expect(commission.map(({ amount }) => amount)).toEqual([-66, 0, 1, 65]);
  });
});

test('a paid program needs an entitlement to download, launch and log in, and a refund removes it', async () => {
  const seller = await addSeller(platform);
  await addVersion(platform, seller, '1.0.0', 'live');
  const price = { amount: 500, currency: 'JPY' };
  await setProgramPrice(platform, seller.owner, { ...seller, price });

  const { manifest } = (await send(`${url}/device/v1/programs/${seller.appid}/manifest`)).json;
  const download = async (userId) =>
    send(manifest.bundleUrl, { token: await userTokenFor(seller.config, userId) });
  const doors = async (userId) =>
    [
      await download(userId),
      await seller.device('/launch-ticket', {}, userId),
      await seller.device('/login', {}, userId),
    ].map(({ status }) => status);
  const purchase = async (shown) => (await seller.device('/purchase', { price: shown })).json;

  expect(manifest.price).toEqual(price);
  expect([(await send(manifest.bundleUrl)).status, ...(await doors())]).toEqual([
    401, 402, 402, 402,
  ]);
  expect((await purchase({ ...price, amount: 1 })).error.code).toBe('price_changed');

  const [first, double] = [await purchase(price), await purchase(price)];
  for (const order of [first, double]) await seller.pay(order);
  await attemptWaiting(platform, seller);

  expect([(await seller.read(first)).status, (await seller.read(double)).status]).toEqual([
    'delivered',
    'refunded',
  ]);
  expect([await doors(), await doors(userTwo)]).toEqual([
    [200, 200, 200],
    [402, 402, 402],
  ]);
  expect((await download()).headers.get('cache-control')).toBe('private, no-store');

  await refund(seller, first, 500);
  await attemptWaiting(platform, seller);
  expect(await doors()).toEqual([402, 402, 402]);
});

describe('the books', () => {
  test('refuse a change, a deletion and a journal that does not balance', async () => {
    await (await addSeller(platform)).buy();
    const refusalOf = (statement) =>
      platform.db.execute(statement).catch((error) => (error.cause ?? error).message);

    expect(await refusalOf(sql`update ledger_entries set amount = 0`)).toContain('append-only');
    expect(await refusalOf(sql`delete from ledger_entries`)).toContain('append-only');
    expect(
      await refusalOf(sql`
        insert into ledger_entries
        select (jsonb_populate_record(entry, '{"id": "led_x", "journal_id": "x", "amount": 1}')).* from ledger_entries entry limit 1`),
    ).toContain('does not balance');
  });

  test("give revenue and statements by the superapp's own calendar", async () => {
    const seller = await addSeller(platform);
    const { admin, analyst, superappId, teamId } = seller;
    await updateSuperapp(platform, admin, { superappId, timeZone: 'Asia/Tokyo' });

    clock.advance(Date.parse('2090-01-31T14:50:00Z') - clock.now().getTime());
    const renewed = { ...seller, sessionKey: (await seller.logIn()).session_key };
    const buy = async (fields) => {
      const body = seller.signed(fields);
      const order = await seller.order({
        ...body,
        signature: hmac(renewed.sessionKey, body.signData),
      });
      await paid(seller, order, { total: order.total });
      return order;
    };
    const january = await buy({ outTradeNo: 'january', buyQuantity: 10 });
    clock.advance(20 * MINUTE);
    await buy({});
    await seller.report('/refunds', {
      refundId: (await refund(seller, january, 1000)).id,
      state: 'refunded',
    });

    const statementFor = async (month) =>
      (await getStatements(platform, analyst, { placeId: teamId, month })).statements;
    expect(await statementFor('2090-01')).toMatchObject([
      { mchid: seller.mchid, sales: 1990, refunds: 0, commission: 298, net: 1692 },
    ]);
    expect(await statementFor()).toMatchObject([
      { sales: 199, refunds: 1000, commission: -121, net: -680 },
    ]);

    const [{ days }] = (
      await getRevenue(platform, admin, {
        scopeId: superappId,
        from: '2090-01-30',
        to: '2090-02-01',
      })
    ).currencies;
    expect(days.map(({ day, sales }) => [day, sales])).toEqual([
      ['2090-01-30', 0],
      ['2090-01-31', 1990],
      ['2090-02-01', 199],
    ]);

    const token = await tokenFor(platform, admin);
    const csv = async (name) =>
      (
        await send(`${url}/api/v1/${name}.csv?placeId=${superappId}&month=2090-02`, { token })
      ).bytes.toString();
    expect(await csv('statements')).toContain(',USD,1,1.99,1,10.00,-1.21,-6.80\r\n');
    expect(await csv('statement-lines')).toContain(',Gem,USD,-10.00,15,-1.50,-8.50\r\n');

    const dated = { scopeId: superappId, from: '2090-01-01T00:00:00Z', limit: 1 };
    const { nextCursor: cursor } = await listOrders(platform, admin, dated);
    expect(await listOrders(platform, admin, { ...dated, cursor })).toMatchObject({
      items: [{ id: january.orderId }],
      nextCursor: null,
    });

    const found = await listOrders(platform, analyst, { scopeId: seller.appid, search: 'january' });
    expect(found.items).toMatchObject([{ id: january.orderId, refunded: 1000 }]);
    expect((await searchConsole(platform, analyst, { search: 'january' })).orders).toHaveLength(1);
    expect((await searchConsole(platform, seller.reviewer, { search: 'january' })).orders).toEqual(
      [],
    );
  });
});
