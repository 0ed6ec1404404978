import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Merchant } from '@/server/commerce/merchants/tables';
import { after, MINUTE, SECOND } from '@/server/core/clock';
import { newId } from '@/server/core/db/ids';
import { enqueue } from '@/server/core/db/queue';
import { only } from '@/server/core/db/rows';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { partyOf } from '@/server/core/pools/party';
import { type EndUser, identityOf } from '@/server/devices/login/as-user';
import { isTestUser } from '@/server/devices/login/test-user';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact, type Write } from '@/server/tenancy/access/transact';
import type { Program } from '@/server/tenancy/programs/tables';
import { askBackend } from '@/server/workflow/backend/call-backend';
import { changeOrder, isUnpaid, lockOrder, noteEvent } from './change-order';
import { type Order, orders } from './tables';

/** How long a payment sheet may stay open. */
const sheetLifetime = 15 * MINUTE;

/** Call it before any live order: the superapp could charge nobody for a test user's. */
export function checkIsRealUser(user: { userId: string }): void {
  if (isTestUser(user)) throw new Refusal('payment.test_user_live');
}

export const seriesOfProgram = (appid: string, env: string) => `${appid} ${env}`;

type Stored = typeof orders.$inferInsert;
type Required = 'kind' | 'env' | 'openid' | 'description' | 'listPrice' | 'amount' | 'currency';
type Optional =
  | 'series'
  | 'outTradeNo'
  | 'keyId'
  | 'productId'
  | 'quantity'
  | 'attach'
  | 'zoneId'
  | 'notifyUrl'
  | 'expiresAt';

export type NewOrder = Pick<Stored, Required> & Partial<Pick<Stored, Optional>>;

/**
 * Stores an order, and the job that will ask about it, before the superapp hears of it. So whatever
 * happens next, a payment finds its order. If the number is taken, this returns the order that has it.
 */
export async function openOrder(
  write: Write,
  program: Program,
  merchant: Merchant | null,
  fields: NewOrder,
) {
  const { tx, now } = write;
  const id = newId('ord');
  const series = fields.series ?? seriesOfProgram(program.appid, fields.env);
  const outTradeNo = fields.outTradeNo ?? `_${id.slice(4)}`;
  const isSandbox = fields.env === 'sandbox';

  const [order] = await tx
    .insert(orders)
    .values({
      ...fields,
      id,
      series,
      outTradeNo,
      superappId: program.superappId,
      teamId: program.teamId,
      appid: program.appid,
      merchantId: merchant?.id,
      status: isSandbox ? 'awaiting' : 'created',
      prepayId: isSandbox ? `sandbox_${id}` : null,
      expiresAt: fields.expiresAt ?? after(now, sheetLifetime),
      createdAt: now,
      updatedAt: now,
    })
    .onConflictDoNothing()
    .returning();

  if (!order) {
    const hasNumber = and(eq(orders.series, series), eq(orders.outTradeNo, outTradeNo));
    return { order: only(await tx.select().from(orders).where(hasNumber)), isNew: false };
  }

  await noteEvent(write, id, 'created');
  await enqueue(
    tx,
    'follow_order',
    { orderId: id, round: 0 },
    { party: partyOf(order), delayMs: 30 * SECOND },
  );
  return { order, isNew: true };
}

/** An unpaid order stops being payable here. The superapp is told by a job, and may still answer "paid". */
export async function closeOrder(
  write: Write,
  order: Order,
  closeReason: NonNullable<Order['closeReason']>,
): Promise<Order> {
  if (!isUnpaid(order)) return order;
  return changeOrder(write, order, { status: 'closed', closeReason }, 'closed', {
    reason: closeReason,
  });
}

const prepay = z.object({ prepayId: z.string().regex(/^[\x21-\x7e]{1,512}$/) });

interface Placement {
  order: Order;
  merchant: Merchant;
  user: EndUser;
  path: string;
  /** Sent beside the fields that every order has. */
  fields?: Record<string, unknown>;
}

/** Creates the order at the superapp's backend, and returns the id for its payment sheet. */
export async function placeOrder(
  platform: Platform,
  { order, merchant, user, path, fields }: Placement,
): Promise<string> {
  const summary = {
    orderId: order.id,
    userId: user.userId,
    miniAppId: order.appid,
    mchid: merchant.mchid,
    description: order.description,
    total: order.amount,
    currency: order.currency,
    expiresAt: order.expiresAt.toISOString(),
  };
  const call = {
    superappId: order.superappId,
    path,
    body: { ...fields, ...summary },
    identity: identityOf(user),
  };

  const answer = await askBackend(platform, call, prepay).catch((error: unknown) => {
    if (error instanceof Refusal) return error;
    throw error;
  });

  await transact(platform, systemActor, async (write) => {
    const current = await lockOrder(write, order.id);

    if (answer instanceof Refusal) {
      await noteEvent(write, order.id, 'placing_failed', {
        problem: (answer.extras.cause ?? answer).inEveryLanguage(),
      });
      // A merchant may send the same standard order again. A device's order number is single-use.
      if (order.kind !== 'standard') await closeOrder(write, current, 'upstream_failed');
    } else {
      const status = current.status === 'created' ? 'awaiting' : current.status;
      await changeOrder(write, order, { status, prepayId: answer.prepayId }, 'placed');
    }
  });

  if (answer instanceof Refusal) throw answer;
  return answer.prepayId;
}
