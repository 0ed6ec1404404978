import { eq } from 'drizzle-orm';
import { guardOf, lookUpProgram } from '@/server/access/guards';
import type { Queryable } from '@/server/db/connect';
import { found } from '@/server/refusals/refusal';
import { versions } from './tables';

async function lookUpVersion(db: Queryable, input: { versionId: string }) {
  const [row] = await db.select().from(versions).where(eq(versions.id, input.versionId));
  const version = found(row);
  return { version, ...(await lookUpProgram(db, version)) };
}

export const onVersion = guardOf(lookUpVersion);
