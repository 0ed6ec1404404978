import { eq } from 'drizzle-orm';
import { cached } from '@/server/db/cached';
import { found } from '@/server/refusals/refusal';
import { superapps } from '@/server/superapps/tables';

export const timeZoneOf = cached(async ({ db }, superappId) => {
  const [superapp] = await db.select().from(superapps).where(eq(superapps.id, superappId));
  return found(superapp).timeZone;
});
