import { eq } from 'drizzle-orm';
import type { Environment } from '@/server/commerce/payments/vocabulary';
import type { Queryable } from '@/server/core/db/connect';
import { Refusal } from '@/server/core/errors/refusal';
import { readItems } from './read-items';
import { type ItemRevision, items } from './tables';

interface Wanted {
  appid: string;
  env: Environment;
  productId: string;
  price: number;
  currency: string;
}

/** The revision that sells at this price. The sandbox also sells one that is not released yet. */
export async function findOffer(
  db: Queryable,
  { appid, env, productId, price, currency }: Wanted,
): Promise<ItemRevision> {
  const [entry] = await readItems(db, appid, eq(items.productId, productId));
  if (!entry) throw new Refusal('payment.item_unknown', { productId });

  const { item, latest, released } = entry;
  const offers = [
    ...(released && !item.retiredAt ? [released] : []),
    ...(env === 'sandbox' && !latest.releasedAt ? [latest] : []),
  ];
  const [first] = offers;
  if (!first)
    throw new Refusal(
      item.status === 'rejected' ? 'payment.item_rejected' : 'payment.item_not_on_sale',
      { productId },
    );

  const inCurrency = offers.filter((offer) => offer.currency === currency);
  if (inCurrency.length === 0)
    throw new Refusal('payment.item_currency', { productId, currency: first.currency });

  const offer = inCurrency.find((candidate) => candidate.price === price);
  if (!offer)
    throw new Refusal('payment.wrong_price', { productId, price: String(inCurrency[0]?.price) });
  return offer;
}

export async function isOnSale(db: Queryable, appid: string, productId: string): Promise<boolean> {
  const [entry] = await readItems(db, appid, eq(items.productId, productId));
  return Boolean(entry?.released && !entry.item.retiredAt);
}
