import { z } from 'zod';
import { findOffer } from '@/server/commerce/items/find-offer';
import { checkIsRealUser, openOrder, placeOrder } from '@/server/commerce/orders/place-order';
import type { Order } from '@/server/commerce/orders/tables';
import { activeAppKeys } from '@/server/commerce/payments/app-keys';
import { checkMaySell } from '@/server/commerce/payments/may-sell';
import { type PaymentMethod, paymentMethods } from '@/server/commerce/payments/vocabulary';
import type { Queryable } from '@/server/core/db/connect';
import { asRefusal } from '@/server/core/errors/as-refusal';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { isHmacOf } from '@/server/core/vault/secrets';
import { asUserOfAny, type EndUser } from '@/server/devices/login/as-user';
import { findUser } from '@/server/devices/login/session-keys';
import { noteFailedCall } from '@/server/devices/openserver/call-failures';
import { textOf } from '@/server/devices/openserver/open-call';
import { systemActor } from '@/server/tenancy/access/actor';
import { operation } from '@/server/tenancy/access/operation';
import { transact } from '@/server/tenancy/access/transact';
import { countKeyUse } from '@/server/tenancy/keys/key-usage';
import type { Program } from '@/server/tenancy/programs/tables';
import { errCodeOf } from './device-codes';
import { readPurchase, readSignData } from './sign-data';
import { isPaySig } from './signatures';

/** All but `method` are checked later, so that each mistake gets the call's own error number. */
const paymentInput = z.object({
  appid: idField,
  method: z.enum(paymentMethods),
  mode: z.unknown().optional(),
  signData: z.unknown().optional(),
  paySig: z.unknown().optional(),
  signature: z.unknown().optional(),
  /** The container says so when it runs a released version, where a sandbox order is a mistake. */
  released: z.boolean().default(false),
});

type PaymentInput = z.output<typeof paymentInput>;

function readArguments(input: PaymentInput) {
  for (const name of ['signData', 'paySig', 'signature'] as const) {
    if (!input[name]) throw new Refusal('payment.field_missing', { name });
    if (typeof input[name] !== 'string') throw new Refusal('payment.field_wrong_type', { name });
  }

  const mode =
    input.method === 'requestVirtualPayment' ? (input.mode ?? 'short_series_goods') : undefined;
  if (mode === 'short_series_coin') throw new Refusal('payment.coins_unsupported');
  if (mode && mode !== 'short_series_goods')
    throw new Refusal('payment.field_invalid', { name: 'mode' });

  return {
    method: input.method,
    mode,
    signData: textOf(input.signData),
    paySig: textOf(input.paySig),
    signature: textOf(input.signature),
  };
}

/** Everything about a purchase that does not depend on who signed it. */
export async function checkPurchase(
  db: Queryable,
  program: Program,
  method: PaymentMethod,
  signData: string,
) {
  const { given, env } = readSignData(signData);
  const purchase = readPurchase(method, given);
  const { productId, goodsPrice: price, currencyType: currency } = purchase;

  const merchant = await checkMaySell(db, program, { type: 'virtual', env, currency });
  const offer = await findOffer(db, { appid: program.appid, env, productId, price, currency });
  return { env, purchase, merchant, offer };
}

function numberTaken({ paidAt, status }: Order): Refusal {
  if (paidAt) return new Refusal('payment.number_paid');
  return new Refusal(status === 'closed' ? 'payment.number_closed' : 'payment.number_used');
}

async function order(platform: Platform, program: Program, user: EndUser, input: PaymentInput) {
  const signed = readArguments(input);
  const { method, signData } = signed;

  const { env } = readSignData(signData);
  if (env === 'sandbox' && input.released) throw new Refusal('payment.sandbox_in_release');
  if (env === 'live') checkIsRealUser(user);

  const appKey = (await activeAppKeys(platform, program.appid, env)).find(({ key }) =>
    isPaySig(signed.paySig, key, method, signData),
  );
  if (!appKey) throw new Refusal('payment.bad_pay_sig', { env });
  countKeyUse(platform, appKey.id);

  const sessionKey = (await findUser(platform, program.appid, user.openid))?.sessionKey;
  if (!sessionKey) throw new Refusal('payment.session_expired');
  if (!isHmacOf(signed.signature, sessionKey, signData)) throw new Refusal('payment.bad_signature');

  const { purchase, merchant, offer } = await checkPurchase(platform.db, program, method, signData);
  const { outTradeNo, productId, buyQuantity: quantity, amount, attach, zoneId } = purchase;

  const opened = await transact(platform, systemActor, (write) =>
    openOrder(write, program, merchant, {
      ...{ env, outTradeNo, productId, quantity, amount, attach, zoneId },
      kind: method === 'requestVirtualPayment' ? 'program_item' : 'game_item',
      openid: user.openid,
      keyId: appKey.id,
      description: offer.name,
      listPrice: offer.price,
      currency: offer.currency,
    }),
  );
  if (!opened.isNew) throw numberTaken(opened.order);

  const fields = { ...signed, outTradeNo: opened.order.outTradeNo, productId, quantity };
  const prepayId = merchant
    ? await placeOrder(platform, {
        order: opened.order,
        merchant,
        user,
        path: '/requestVirtualPayment',
        fields,
      })
    : opened.order.prepayId;

  return {
    orderId: opened.order.id,
    prepayId,
    sandbox: env === 'sandbox',
    description: offer.name,
    total: amount,
    currency: offer.currency,
  };
}

/** `wx.requestMidasPaymentGameItem` and `wx.requestVirtualPayment`. */
export const requestVirtualPayment = operation({
  input: paymentInput,
  access: asUserOfAny,
  async run({ platform, input, program, user }) {
    try {
      return {
        errCode: 0,
        errMsg: `${input.method}:ok`,
        ...(await order(platform, program, user, input)),
      };
    } catch (error) {
      const refusal = asRefusal(platform, error);
      const errCode = errCodeOf(input.method, refusal);

      noteFailedCall(platform, {
        appid: program.appid,
        endpoint: input.method,
        refusal,
        errcode: errCode,
      });
      return { errCode, errMsg: `${input.method}:fail ${refusal.message}` };
    }
  },
});
