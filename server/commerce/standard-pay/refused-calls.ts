import { and, eq, inArray } from 'drizzle-orm';
import { type MerchantKey, merchantBindings } from '@/server/commerce/merchants/tables';
import { orders, refunds } from '@/server/commerce/orders/tables';
import type { Queryable } from '@/server/core/db/connect';
import type { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { noteFailedCall } from '@/server/devices/openserver/call-failures';
import { programs } from '@/server/tenancy/programs/tables';
import { seriesOf } from './series';

interface RefusedCall {
  /** The route's pattern and never the path that was sent, of which there is no end. */
  endpoint: string;
  refusal: Refusal;
  status: number;
  address: string;
  params: Record<string, unknown>;
  /** The key that the call names, whether or not it is signed with it. */
  key: MerchantKey | undefined;
  isAuthentic: boolean;
}

/** The parameters have not been checked, and may be anything. */
const nameIn = (value: unknown) =>
  typeof value === 'string' && /^[\w|*@-]{1,64}$/.test(value) ? value : '';

function programOfOrder(db: Queryable, key: MerchantKey, params: RefusedCall['params']) {
  const series = seriesOf(key);
  const refunded = db
    .select({ id: refunds.orderId })
    .from(refunds)
    .where(and(eq(refunds.series, series), eq(refunds.outRefundNo, nameIn(params.out_refund_no))));

  const isNamed = params.out_trade_no
    ? eq(orders.outTradeNo, nameIn(params.out_trade_no))
    : params.transaction_id
      ? eq(orders.id, nameIn(params.transaction_id))
      : inArray(orders.id, refunded);

  return db
    .select({ appid: orders.appid })
    .from(orders)
    .where(and(eq(orders.series, series), isNamed));
}

/** A key belongs to a team, so the program is told from what the call names. */
async function programsConcerned(db: Queryable, { key, params, isAuthentic }: RefusedCall) {
  const claimed = nameIn(params.appid);
  if (!key) return [{ appid: claimed }];

  const isOfTeam = eq(programs.teamId, key.teamId);
  const named = claimed
    ? await db
        .select({ appid: programs.appid })
        .from(programs)
        .where(and(isOfTeam, eq(programs.appid, claimed)))
    : await programOfOrder(db, key, params);
  if (named.length > 0) return named;

  const { appid, merchantId, status } = merchantBindings;
  const bound = await db
    .select({ appid })
    .from(merchantBindings)
    .innerJoin(programs, eq(programs.appid, appid))
    .where(and(isOfTeam, eq(merchantId, key.merchantId), eq(status, 'active')));

  // As at the OpenServer, a call that anyone could have sent touches one row at most.
  return isAuthentic || bound.length === 1 ? bound : [];
}

/** Lists a refusal among the failed calls of its program. The caller's reply does not depend on it. */
export async function noteRefusedCall(platform: Platform, call: RefusedCall): Promise<void> {
  const { endpoint, refusal, status: errcode, address } = call;
  if (refusal.code === 'database_down') return;

  try {
    for (const { appid } of await programsConcerned(platform.db, call))
      noteFailedCall(platform, { appid, endpoint, refusal, errcode, address });
  } catch (error) {
    platform.log.warn({ err: error }, 'A refused call could not be listed');
  }
}
