import { and, eq } from 'drizzle-orm';
import { boundMerchant } from '@/server/commerce/merchants/bound-merchant';
import type { Queryable } from '@/server/core/db/connect';
import { Refusal } from '@/server/core/errors/refusal';
import type { Program } from '@/server/tenancy/programs/tables';
import { paymentAccess } from './tables';
import { checkCurrency, termsOf } from './terms';
import type { Environment, PaymentType } from './vocabulary';

export interface Sale {
  type: PaymentType;
  env: Environment;
  currency: string;
}

/** Refuses a new order unless all that it needs is in place. Returns the merchant, which a sandbox order lacks. */
export async function checkMaySell(db: Queryable, program: Program, { type, env, currency }: Sale) {
  const terms = await termsOf(db, program);
  if (!terms.enabled[type]) throw new Refusal('payment.payment_off', { type });
  checkCurrency(currency, terms.currencies);
  if (env === 'sandbox') return null;

  if (program.takenDownAt || program.suspendedAt) throw new Refusal('payment.program_down');

  const hasAccess = and(
    eq(paymentAccess.appid, program.appid),
    eq(paymentAccess.type, type),
    eq(paymentAccess.status, 'active'),
  );
  if ((await db.$count(paymentAccess, hasAccess)) === 0)
    throw new Refusal('payment.no_access', { type });

  const merchant = await boundMerchant(db, program.appid);
  if (!merchant) throw new Refusal('payment.no_merchant');
  if (!merchant.active) throw new Refusal('payment.merchant_disabled');
  return merchant;
}

/** Why a live order would be refused now; null if it would not. With no currency, any enabled one is meant. */
export async function findSaleObstacle(db: Queryable, program: Program, currency?: string) {
  const { currencies } = await termsOf(db, program);

  try {
    await checkMaySell(db, program, {
      type: 'virtual',
      env: 'live',
      currency: currency ?? currencies[0] ?? '',
    });
    return null;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.code === 'currency_off'
      ? new Refusal('payment.price_currency_off', { currency: currency ?? '' })
      : error;
  }
}
