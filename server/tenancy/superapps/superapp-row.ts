import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { only } from '@/server/core/db/rows';
import { found } from '@/server/core/errors/refusal';
import type { Write } from '@/server/tenancy/access/transact';
import { superapps } from './tables';

export async function readSuperapp(db: Queryable, id: string) {
  const [superapp] = await db.select().from(superapps).where(eq(superapps.id, id));
  return found(superapp);
}

/** Makes other changes to the superapp wait, and returns it as it is now. */
export async function lockSuperapp({ tx }: Write, id: string) {
  return only(await tx.select().from(superapps).where(eq(superapps.id, id)).for('no key update'));
}
