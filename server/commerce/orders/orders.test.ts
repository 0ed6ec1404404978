import { sql } from 'drizzle-orm';
import { describe, expect, test } from 'vitest';
import { callAtrium } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { retireItem } from '@/server/commerce/items/publish-items';
import { updatePaymentSettings } from '@/server/commerce/payments/payment-settings';
import { updateTeamTerms } from '@/server/commerce/payments/team-terms';
import { DAY, HOUR, MINUTE } from '@/server/core/clock';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { attemptWaiting } from '@/server/testing/deliveries';
import { addSeller } from '@/server/testing/seller';
import { auditOf, race } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { replayDelivery } from '@/server/workflow/deliveries/manage-deliveries';
import { followOrder } from './follow-order';
import { refundOrder } from './refund-order';

const { platform, clock } = await startTestPlatform();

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
      expect(await seller.reportPaid(order, changes)).toMatchObject({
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
      (await seller.reportPaid(first)).returnCode,
      (await seller.reportPaid(first)).returnCode,
    ]).toEqual(['0', '0']);
    expect((await seller.reportPaid(first, { transactionId: 'again' })).data.reason).toBe(
      'second_payment',
    );
    expect(
      (await seller.reportPaid(second, { transactionId: `t-${first.orderId}` })).data.reason,
    ).toBe('transaction_used');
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

    await seller.reportPaid(kept);
    await retireItem(platform, seller.owner, { ...seller, retired: true });
    await seller.reportPaid(returned);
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

  await seller.refund(order, 199);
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
    await expect(seller.refund(order, 150)).rejects.toThrow('At most $1.49 is left to refund.');
    expect((await seller.balances()).channel).toBe(199);

    const [{ id: refundId }] = (await seller.read(order)).refunds;
    await seller.report('/refunds', { refundId, state: 'failed', reason: 'The card is closed.' });
    expect(await seller.read(order)).toMatchObject({
      refundable: 199,
      refunds: [{ status: 'failed' }],
    });
    expect(await alertsTo(seller.owner)).toEqual(['refund_failed']);

    clock.advance(366 * DAY);
    await expect(seller.refund(order, 1)).rejects.toMatchObject({ code: 'refund_too_late' });
  });

  test('returns commission at the rate of the sale', async () => {
    const seller = await addSeller(platform);
    await updateTeamTerms(platform, seller.finance, { ...seller, virtualRate: 3333 });
    const order = await seller.buy();
    await updateTeamTerms(platform, seller.finance, { ...seller, virtualRate: null });
    await updatePaymentSettings(platform, seller.finance, { ...seller, virtualRate: 0 });

    for (const amount of [2, 2, 195]) {
      await seller.report('/refunds', {
        refundId: (await seller.refund(order, amount)).id,
        state: 'refunded',
      });
    }

    const commission = (await seller.read(order)).entries.filter(
      ({ account }) => account === 'commission',
    );
    expect(commission.map(({ amount }) => amount)).toEqual([-66, 0, 1, 65]);
  });
});
