import { and, eq, inArray, ne } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { type Rollout, rollouts } from './tables';

export const isShown = ne(rollouts.state, 'ended');

export const isActive = inArray(rollouts.state, ['running', 'paused']);

/** The program's rollout, if one is running, paused or halted. */
export async function shownRollout(db: Queryable, appid: string): Promise<Rollout | undefined> {
  const [rollout] = await db
    .select()
    .from(rollouts)
    .where(and(eq(rollouts.appid, appid), isShown));
  return rollout;
}

/** The rollout whose version devices are getting. */
export async function activeRollout(db: Queryable, appid: string): Promise<Rollout | undefined> {
  const rollout = await shownRollout(db, appid);
  return rollout?.state === 'halted' ? undefined : rollout;
}

/** What a write may name as `expected.rollout`. */
export function rolloutFacts(rollout: Rollout | undefined) {
  return rollout ? { id: rollout.id, state: rollout.state, percent: rollout.percent } : null;
}

export function shownRollouts(db: Queryable, appids: string[]) {
  const { appid, versionId, version, state, percent } = rollouts;

  return db
    .select({ appid, versionId, version, state, percent })
    .from(rollouts)
    .where(and(inArray(appid, appids), isShown));
}
