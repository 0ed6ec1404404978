import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { isAnyOf } from '@/server/core/db/is-any-of';
import { Refusal } from '@/server/core/errors/refusal';
import type { Write } from '@/server/tenancy/access/transact';
import type { Program } from '@/server/tenancy/programs/tables';
import { entitlements } from './tables';

export function priceOf({ price, priceCurrency }: Pick<Program, 'price' | 'priceCurrency'>) {
  return price && priceCurrency ? { amount: price, currency: priceCurrency } : null;
}

export async function isOwnedBy(db: Queryable, openid: string): Promise<boolean> {
  return (await db.$count(entitlements, eq(entitlements.openid, openid))) > 0;
}

/** Refuses unless the program is free, or this user has bought it. */
export async function requireEntitlement(
  db: Queryable,
  program: Program,
  openid: string,
): Promise<void> {
  const price = priceOf(program);
  if (!price || (await isOwnedBy(db, openid))) return;
  throw new Refusal('unpaid.purchase_needed', {}, { details: { price } });
}

/** False if the user owns the program already. */
export async function grantEntitlement(
  { tx, now }: Write,
  { id, openid }: { id: string; openid: string },
): Promise<boolean> {
  const added = await tx
    .insert(entitlements)
    .values({ openid, orderId: id, createdAt: now })
    .onConflictDoNothing()
    .returning();
  return added.length > 0;
}

export async function removeEntitlement({ tx }: Write, { id }: { id: string }): Promise<void> {
  await tx.delete(entitlements).where(eq(entitlements.orderId, id));
}

export async function eraseEntitlements({ tx }: Write, openids: string[]): Promise<void> {
  await tx.delete(entitlements).where(isAnyOf(entitlements.openid, openids));
}
