import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/db/connect';
import { only } from '@/server/db/rows';
import { type Party, partyOf } from '@/server/pools/party';
import { programs } from './tables';

export async function partyOfProgram(db: Queryable, appid: string): Promise<Party> {
  const { superappId, teamId } = programs;
  return partyOf(
    only(await db.select({ superappId, teamId }).from(programs).where(eq(programs.appid, appid))),
  );
}
