import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { only } from '@/server/core/db/rows';
import type { Party } from '@/server/core/pools/party';
import { partyOfProgram } from '@/server/tenancy/programs/party-of-program';
import { versions } from './tables';

export async function partyOfVersion(db: Queryable, versionId: string): Promise<Party> {
  const { appid } = only(
    await db.select({ appid: versions.appid }).from(versions).where(eq(versions.id, versionId)),
  );
  return partyOfProgram(db, appid);
}
