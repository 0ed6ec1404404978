import { and, eq, sql } from 'drizzle-orm';
import { isAnyOf } from '@/server/core/db/is-any-of';
import type { Write } from '@/server/tenancy/access/transact';
import { deliveries } from './tables';

/** A program's deliveries whose payload holds an openid. */
export async function eraseDeliveriesNaming(
  { tx }: Write,
  appid: string,
  openid: string,
): Promise<void> {
  const namesUser = sql`strpos(${deliveries.payload}::text, ${openid}) > 0`;
  await tx.delete(deliveries).where(and(eq(deliveries.appid, appid), namesUser));
}

export async function eraseDeliveriesAbout({ tx }: Write, subjectIds: string[]): Promise<void> {
  await tx.delete(deliveries).where(isAnyOf(deliveries.subjectId, subjectIds));
}

/** The log keeps that it was delivered, and no longer what it said. */
export async function erasePayload({ tx }: Write, { id }: { id: string }): Promise<void> {
  await tx.update(deliveries).set({ payload: {} }).where(eq(deliveries.id, id));
}
