import { and, inArray, ne } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { isAnyOf } from '@/server/core/db/is-any-of';
import { rollouts, rolloutUsers } from './tables';
import { sides } from './vocabulary';

/** Removes users from the records that the gate keeps of staged releases. */
export async function eraseFromRollouts(db: Queryable, openids: string[]): Promise<void> {
  const watching = db.select({ id: rollouts.id }).from(rollouts).where(ne(rollouts.state, 'ended'));
  const names = openids.flatMap((openid) => sides.map((side) => `${openid} ${side}`));

  await db
    .delete(rolloutUsers)
    .where(and(inArray(rolloutUsers.rolloutId, watching), isAnyOf(rolloutUsers.name, names)));
}
