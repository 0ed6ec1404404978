import { and, eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { lockOrder, readOrder, refundableOf } from '@/server/commerce/orders/change-order';
import { markDelivered } from '@/server/commerce/orders/order-delivery';
import { seriesOfProgram } from '@/server/commerce/orders/place-order';
import { reserveRefund } from '@/server/commerce/orders/reserve-refund';
import { type Order, orders, refunds } from '@/server/commerce/orders/tables';
import { itemOrderKinds } from '@/server/commerce/orders/vocabulary';
import { activeAppKeys } from '@/server/commerce/payments/app-keys';
import { amountField } from '@/server/commerce/payments/money-fields';
import type { Queryable } from '@/server/core/db/connect';
import { Refusal } from '@/server/core/errors/refusal';
import { isHmacOf } from '@/server/core/vault/secrets';
import {
  type OpenCall,
  type OpenCallContext,
  parseArguments,
  textOf,
} from '@/server/devices/openserver/open-call';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { countKeyUse } from '@/server/tenancy/keys/key-usage';
import { readJsonObject } from '@/server/workflow/outbound/read-json';
import { describeOrder, describeRefund } from './xpay-shapes';

const number = z
  .string()
  .regex(/^[\w|*@-]{0,64}$/)
  .default('');

const reference = z.object({
  env: z.literal([0, 1, '0', '1']).default(0),
  order_id: number,
  wx_order_id: number,
  openid: z.string().default(''),
});

/** Arguments come from the body alone, since that is all that `pay_sig` covers. */
async function readSigned<Schema extends typeof reference>(
  context: OpenCallContext,
  path: string,
  schema: Schema,
  { sigOptional = false } = {},
) {
  const { platform, program, params, body } = context;
  const given = parseArguments(
    schema,
    readJsonObject(body.toString()) ?? {},
    'payment.field_invalid',
  );
  const env = String(given.env) === '0' ? 'live' : 'sandbox';
  const paySig = textOf(params.pay_sig);

  if (paySig || !sigOptional) {
    const message = Buffer.concat([Buffer.from(`${path}&`), body]);
    const appKey = (await activeAppKeys(platform, program.appid, env)).find(({ key }) =>
      isHmacOf(paySig, key, message),
    );
    if (!appKey) throw new Refusal('payment.bad_call_sig', { env, path });
    countKeyUse(platform, appKey.id);
  }
  return { ...given, series: seriesOfProgram(program.appid, env) };
}

type Reference = z.output<typeof reference> & { series: string };

async function findOrder(db: Queryable, { series, order_id, wx_order_id }: Reference) {
  const isNamed = order_id ? eq(orders.outTradeNo, order_id) : eq(orders.id, wx_order_id);
  const [order] = await db
    .select()
    .from(orders)
    .where(and(eq(orders.series, series), isNamed, inArray(orders.kind, itemOrderKinds)));
  return order;
}

async function findRefund(db: Queryable, { series, order_id, wx_order_id }: Reference) {
  const isNamed = order_id ? eq(refunds.outRefundNo, order_id) : eq(refunds.id, wx_order_id);
  const [refund] = await db
    .select()
    .from(refunds)
    .where(and(eq(refunds.series, series), isNamed));
  return refund;
}

function ofUser(order: Order | undefined, { openid }: Reference): Order {
  if (!order) throw new Refusal('payment.order_unknown');
  if (order.openid !== openid) throw new Refusal('payment.other_user');
  return order;
}

const queryOrderCall: OpenCall = {
  path: '/xpay/query_order',
  errorFields: { order: null },
  method: 'POST',
  credential: 'token',

  async run(context) {
    const { db } = context.platform;
    const named = await readSigned(context, this.path, reference);

    const order = await findOrder(db, named);
    const refund = order ? undefined : await findRefund(db, named);
    if (!refund) return { order: describeOrder(ofUser(order, named)) };

    return { order: describeRefund(ofUser(await readOrder(db, refund.orderId), named), refund) };
  },
};

const refundReasons = [
  'No reason given',
  'A fault in the product',
  'After-sales',
  'The user changed their mind',
  'The price',
  'Another reason',
];

const refundArguments = reference.extend({
  refund_order_id: z.string().regex(/^[\w-]{8,32}$/),
  left_fee: z.number().int(),
  refund_fee: amountField,
  biz_meta: z
    .string()
    .regex(/^[^\0\p{Surrogate}]{0,1024}$/u)
    .default(''),
  refund_reason: z.coerce.number().int().min(0).max(5).default(0),
  req_from: z.coerce.number().int().min(1).max(3).default(3),
});

const refundOrderCall: OpenCall = {
  path: '/xpay/refund_order',
  method: 'POST',
  credential: 'token',

  async run(context) {
    const { platform } = context;
    const asked = await readSigned(context, this.path, refundArguments);
    const { id } = ofUser(await findOrder(platform.db, asked), asked);

    return transact(platform, systemActor, async (write) => {
      const order = await lockOrder(write, id);

      const earlier = await findRefund(write.tx, { ...asked, order_id: asked.refund_order_id });
      if (earlier?.orderId === id && earlier.status !== 'failed') {
        throw new Refusal(
          earlier.status === 'confirmed' ? 'payment.refund_repeated' : 'payment.refund_under_way',
        );
      }
      if (order.paidAt && asked.left_fee !== refundableOf(order)) {
        throw new Refusal('payment.left_fee_mismatch', { left: String(refundableOf(order)) });
      }

      const refund = await reserveRefund(write, order, {
        amount: asked.refund_fee,
        origin: 'partner',
        reason: refundReasons[asked.refund_reason] ?? '',
        outRefundNo: asked.refund_order_id,
        bizMeta: asked.biz_meta,
      });
      return {
        refund_order_id: refund.outRefundNo,
        refund_wx_order_id: refund.id,
        pay_order_id: order.outTradeNo,
        pay_wx_order_id: id,
      };
    });
  },
};

const provideGoodsCall: OpenCall = {
  path: '/xpay/notify_provide_goods',
  method: 'POST',
  credential: 'token',

  async run(context) {
    const named = await readSigned(context, this.path, reference, { sigOptional: true });
    const found = await findOrder(context.platform.db, named);
    if (!found) throw new Refusal('payment.order_unknown');

    await transact(context.platform, systemActor, async (write) => {
      const order = await lockOrder(write, found.id);
      if (!order.paidAt) throw new Refusal('payment.not_paid');
      if (!order.deliveredAt && (order.undeliverable || order.status === 'refunded')) {
        throw new Refusal('payment.money_returned');
      }

      await markDelivered(write, order, 'partner');
    });
    return {};
  },
};

export const xpayCalls = [queryOrderCall, refundOrderCall, provideGoodsCall];
