import { lt } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { previewGrants } from './tables';

export async function expirePreviews(db: Queryable, now: Date): Promise<void> {
  await db.delete(previewGrants).where(lt(previewGrants.expiresAt, now));
}
