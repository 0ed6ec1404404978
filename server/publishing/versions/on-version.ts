import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { found } from '@/server/core/errors/refusal';
import { guardOf, lookUpProgram } from '@/server/tenancy/access/guards';
import { versions } from './tables';

async function lookUpVersion(db: Queryable, input: { versionId: string }) {
  const [row] = await db.select().from(versions).where(eq(versions.id, input.versionId));
  const version = found(row);
  return { version, ...(await lookUpProgram(db, version)) };
}

export const onVersion = guardOf(lookUpVersion);
