import { z } from 'zod';
import { largestAmount, type PaymentMethod } from '@/server/commerce/payments/vocabulary';
import { Refusal } from '@/server/core/errors/refusal';
import { readJsonObject } from '@/server/workflow/outbound/read-json';

const text = (most: number) =>
  z.string().regex(new RegExp(`^[^\\0\\p{Surrogate}]{0,${most}}$`, 'u'));
const price = z.number().int().min(1).max(largestAmount);

const common = z.object({
  buyQuantity: z.number().int().min(1).max(1_000_000),
  currencyType: text(10),
  productId: text(128),
  goodsPrice: price,
  outTradeNo: z.string().regex(/^(?!_)[\w|*@-]{1,32}$/),
  attach: text(1024).default(''),
  zoneId: text(32).optional(),
  activitySellingPrice: price.optional(),
});

/** A game may leave the order number to us, and has no discount. */
const schemas = {
  requestVirtualPayment: common,
  requestMidasPaymentGameItem: common.extend({
    mode: z.literal('goods'),
    outTradeNo: common.shape.outTradeNo.optional(),
    activitySellingPrice: z
      .unknown()
      .transform(() => undefined)
      .optional(),
  }),
};

/** Only as much as tells which AppKey signed it. */
export function readSignData(signData: string) {
  const given = readJsonObject(signData);
  if (!given) throw new Refusal('payment.sign_data_malformed');

  const env = String(given.env ?? 0);
  if (env !== '0' && env !== '1') throw new Refusal('payment.field_invalid', { name: 'env' });
  return { given, env: env === '0' ? ('live' as const) : ('sandbox' as const) };
}

export function readPurchase(method: PaymentMethod, given: Record<string, unknown>) {
  const present = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
  const parsed = schemas[method].safeParse(present);

  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    const name = String(issue?.path[0]);
    if (present[name] === undefined) throw new Refusal('payment.field_missing', { name });
    throw new Refusal(
      issue?.code === 'invalid_type' ? 'payment.field_wrong_type' : 'payment.field_invalid',
      { name },
    );
  }

  const { goodsPrice, activitySellingPrice = goodsPrice, buyQuantity } = parsed.data;
  if (activitySellingPrice > goodsPrice)
    throw new Refusal('payment.field_invalid', { name: 'activitySellingPrice' });
  if (goodsPrice * buyQuantity > largestAmount)
    throw new Refusal('payment.field_invalid', { name: 'buyQuantity' });

  return { ...parsed.data, amount: activitySellingPrice * buyQuantity };
}
