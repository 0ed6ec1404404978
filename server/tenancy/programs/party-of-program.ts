import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { only } from '@/server/core/db/rows';
import { type Party, partyOf } from '@/server/core/pools/party';
import { programs } from './tables';

export async function partyOfProgram(db: Queryable, appid: string): Promise<Party> {
  const { superappId, teamId } = programs;
  return partyOf(
    only(await db.select({ superappId, teamId }).from(programs).where(eq(programs.appid, appid))),
  );
}
