import { eq } from 'drizzle-orm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { followOrder } from '@/server/commerce/orders/follow-order';
import { refundOrder } from '@/server/commerce/orders/refund-order';
import { refunds } from '@/server/commerce/orders/tables';
import { updateTeamTerms } from '@/server/commerce/payments/team-terms';
import { Refusal } from '@/server/core/errors/refusal';
import { attemptWaiting } from '@/server/testing/deliveries';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { ledgerEntries } from './tables';

const { platform, logLines } = await startTestPlatform();
const seller = await addSeller(platform);

const sum = (rows) => rows.reduce((total, row) => total + row.amount, 0);

const step = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      move: fc.constant('callback'),
      transaction: fc.constantFrom('a', 'a', 'b'),
      off: fc.constantFrom(0, 0, 0, 1),
    }),
  },
  {
    weight: 4,
    arbitrary: fc.record({ move: fc.constant('ask'), percent: fc.integer({ min: 1, max: 110 }) }),
  },
  {
    weight: 4,
    arbitrary: fc.record({
      move: fc.constant('answer'),
      which: fc.nat(5),
      state: fc.constantFrom('refunded', 'refunded', 'failed'),
    }),
  },
  fc.record({ move: fc.constantFrom('work', 'follow') }),
);

/** Waves follow each other. The steps within one run at the same time. */
const story = fc.record({
  quantity: fc.integer({ min: 1, max: 5000 }),
  rate: fc.integer({ min: 0, max: 10_000 }),
  waves: fc.array(fc.array(step, { minLength: 1, maxLength: 6 }), { minLength: 2, maxLength: 5 }),
});

const refundsOf = (orderId) =>
  platform.db.select().from(refunds).where(eq(refunds.orderId, orderId)).orderBy(refunds.id);

function movesFor({ orderId, total }) {
  return {
    callback: ({ transaction, off }) =>
      seller.report('/payments', {
        orderId,
        transactionId: orderId + transaction,
        total: total + off,
        currency: 'USD',
      }),

    async ask({ percent }) {
      const { refundable } = await seller.read({ orderId });
      const amount = Math.ceil((total * percent) / 100);
      await refundOrder(platform, seller.finance, {
        orderId,
        amount,
        refundable,
        reason: 'Test.',
      }).catch((error) => {
        if (!(error instanceof Refusal)) throw error;
      });
    },
    async answer({ which, state }) {
      const known = await refundsOf(orderId);
      if (known.length > 0)
        await seller.report('/refunds', { refundId: known[which % known.length].id, state });
    },
    work: () => attemptWaiting(platform, seller),
    follow: () => followOrder(platform, { orderId, round: 0 }),
  };
}

async function expectSoundBooks(orderId, rate) {
  const order = await seller.read({ orderId });
  const entries = await platform.db
    .select()
    .from(ledgerEntries)
    .where(eq(ledgerEntries.orderId, orderId));
  const refundsThatAre = (status) => order.refunds.filter((refund) => refund.status === status);
  const on = (account, kind) =>
    entries.filter((entry) => entry.account === account && (!kind || entry.kind === kind));
  const timesPaid = order.paidAt ? 1 : 0;

  expect(sum(entries)).toBe(0);
  expect(order.timeline.filter((event) => event.type === 'paid')).toHaveLength(timesPaid);
  expect(on('channel', 'sale').map((entry) => entry.amount)).toEqual(
    Array(timesPaid).fill(order.amount),
  );
  expect(
    sum(on('commission', 'sale')) + timesPaid * Math.floor((order.amount * rate) / 10_000),
  ).toBe(0);

  expect([order.refunded, order.reserved]).toEqual([
    sum(refundsThatAre('confirmed')),
    sum(refundsThatAre('reserved')),
  ]);
  expect(order.refunded + order.reserved).toBeLessThanOrEqual(timesPaid * order.amount);
  expect(sum(on('channel', 'refund')) + order.refunded).toBe(0);
  expect(Math.max(sum(on('merchant')), sum(on('commission')))).toBeLessThanOrEqual(0);

  return {
    order,
    balances: ['channel', 'merchant', 'commission'].map((account) => sum(on(account))),
  };
}

test('the books balance under duplicated, reordered and simultaneous callbacks and refunds', {
  timeout: 180_000,
}, async () => {
  let splitRefunds = 0;

  const holds = fc.asyncProperty(story, async ({ quantity, rate, waves }) => {
    await updateTeamTerms(platform, seller.finance, { teamId: seller.teamId, virtualRate: rate });
    const placed = await seller.order(seller.signed({ buyQuantity: quantity }));
    const { orderId } = placed;
    const moves = movesFor(placed);

    for (const wave of waves) {
      await Promise.all(wave.map((one) => moves[one.move](one)));
      await expectSoundBooks(orderId, rate);
    }

    // However it went, refunding the rest must bring every account back to nothing.
    await moves.callback({ transaction: 'a', off: 0 });
    const { refundable } = await seller.read(placed);
    if (refundable > 0)
      await refundOrder(platform, seller.finance, {
        orderId,
        amount: refundable,
        refundable,
        reason: 'Rest.',
      });
    await moves.work();

    const { order, balances } = await expectSoundBooks(orderId, rate);
    expect([order.status, ...balances]).toEqual(['refunded', 0, 0, 0]);
    if (order.refunds.filter((refund) => refund.status === 'confirmed').length > 1) splitRefunds++;
  });

  await fc.assert(holds, { seed: 4, numRuns: 40, endOnFailure: true });
  expect(splitRefunds).toBeGreaterThan(8);
  expect(logLines.filter((line) => JSON.parse(line).level >= 50)).toEqual([]);
});
