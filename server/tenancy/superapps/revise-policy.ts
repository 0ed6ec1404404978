import { eq, sql } from 'drizzle-orm';
import type { Write } from '@/server/tenancy/access/transact';
import { superapps } from './tables';

/**
 * For a change that is in the manifest of every program of a superapp. It locks the superapp, so
 * call it before reading what the change depends on.
 */
export async function revisePolicy({ tx, announce }: Write, superappId: string): Promise<void> {
  await tx
    .update(superapps)
    .set({ policyRevision: sql`${superapps.policyRevision} + 1` })
    .where(eq(superapps.id, superappId));
  await announce(superappId);
}
