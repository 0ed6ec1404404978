import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { checkIsRealUser, openOrder, placeOrder } from '@/server/commerce/orders/place-order';
import type { Order } from '@/server/commerce/orders/tables';
import { checkMaySell } from '@/server/commerce/payments/may-sell';
import { amountField, currencyField } from '@/server/commerce/payments/money-fields';
import { termsOf } from '@/server/commerce/payments/terms';
import { after, DAY, MINUTE } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { anyInstantField, idField } from '@/server/core/errors/fields';
import { parseInput } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import { findUser } from '@/server/devices/login/session-keys';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { type Program, programs } from '@/server/tenancy/programs/tables';
import { callableUrlField } from '@/server/workflow/outbound/url-field';
import type { MerchantCall } from './answer-merchant';
import { readStandardSettings } from './read-settings';

const transactionInput = z.object({
  appid: idField,
  description: z.string().min(1).max(127),
  out_trade_no: z.string().regex(/^[\w|*-]{6,32}$/),
  time_expire: anyInstantField.nullish(),
  attach: z.string().max(128).nullish(),
  notify_url: z.string().max(255).pipe(callableUrlField),
  amount: z.object({ total: amountField, currency: currencyField.nullish() }),
  payer: z.object({ openid: z.string().min(1) }),
});

/** As at WeChat, a time outside one minute to fifteen days is moved inside. */
function expiryOf(asked: Date | null | undefined, now: Date): Date {
  if (!asked) return after(now, 7 * DAY);
  return after(now, Math.min(Math.max(asked.getTime() - now.getTime(), MINUTE), 15 * DAY));
}

/** Never the superapp's only currency, in which a backend's 9900 fen would be charged as $99. */
async function defaultCurrencyOf(db: Queryable, program: Program): Promise<string> {
  const { defaultCurrency: currency } = await readStandardSettings(db, program.appid);
  const { enabled, currencies } = await termsOf(db, program);

  if (enabled.standard && !currencies.includes(currency)) {
    throw new Refusal('payment.default_currency_off', {
      currency,
      currencies: currencies.join(', '),
    });
  }
  return currency;
}

/** The same unpaid order again is a retry, and gets the same prepay id. */
function checkIsRetry(
  earlier: Order,
  asked: Pick<Order, 'appid' | 'openid' | 'amount' | 'currency' | 'description'>,
  now: Date,
) {
  if (earlier.paidAt) throw new Refusal('payment.number_paid');
  if (earlier.status === 'closed' || earlier.expiresAt <= now)
    throw new Refusal('payment.number_closed');

  const fields = Object.keys(asked) as (keyof typeof asked)[];
  if (fields.some((field) => earlier[field] !== asked[field]))
    throw new Refusal('payment.number_used');
}

export const createTransactionCall: MerchantCall = {
  method: 'POST',
  path: '/v3/pay/transactions/jsapi',

  async run({ platform, merchant, key, series, params }) {
    const { db, clock } = platform;
    const input = parseInput(transactionInput, params);
    const { appid, description, out_trade_no: outTradeNo } = input;

    const [program] = await db.select().from(programs).where(eq(programs.appid, appid));
    if (program?.teamId !== key.teamId) throw new Refusal('payment.other_merchant');

    const currency = input.amount.currency ?? (await defaultCurrencyOf(db, program));

    const bound = await checkMaySell(db, program, { type: 'standard', env: 'live', currency });
    if (bound?.id !== merchant.id) throw new Refusal('payment.other_merchant');

    const user = await findUser(platform, appid, input.payer.openid);
    if (!user) throw new Refusal('openserver.openid_unknown');
    checkIsRealUser(user);

    const sale = { openid: user.openid, amount: input.amount.total, currency, description };
    const { order, isNew } = await transact(platform, systemActor, (write) =>
      openOrder(write, program, merchant, {
        ...{ ...sale, series, outTradeNo },
        kind: 'standard',
        env: 'live',
        keyId: key.id,
        listPrice: sale.amount,
        attach: input.attach ?? '',
        notifyUrl: input.notify_url,
        expiresAt: expiryOf(input.time_expire, write.now),
      }),
    );
    if (!isNew) checkIsRetry(order, { ...sale, appid }, clock.now());

    const fields = {
      appid,
      out_trade_no: outTradeNo,
      attach: order.attach,
      amount: { total: order.amount, currency },
      payer: input.payer,
    };
    return {
      prepay_id:
        order.prepayId ??
        (await placeOrder(platform, { order, merchant, user, path: this.path, fields })),
    };
  },
};
