import { and, eq } from 'drizzle-orm';
import type { Queryable } from '@/server/db/connect';
import type { EndUser } from '@/server/login/as-user';
import { found } from '@/server/refusals/refusal';
import { readReleaseOrder } from '@/server/releases/release-order';
import { standingReleases } from '@/server/releases/standing-releases';
import { activeRollout } from '@/server/rollouts/find-rollout';
import { rolloutUsers } from '@/server/rollouts/tables';

/** What the container says, if that was ever released. Else the side on which the health gate saw the user. */
export async function findVersionThatRan(
  db: Queryable,
  { appid, openid }: EndUser,
  claimed?: string,
) {
  if (claimed && (await readReleaseOrder(db, appid)).has(claimed)) return claimed;

  const rollout = await activeRollout(db, appid);
  if (rollout) {
    const ranStaged = and(
      eq(rolloutUsers.rolloutId, rollout.id),
      eq(rolloutUsers.name, `${openid} staged`),
    );
    if ((await db.$count(rolloutUsers, ranStaged)) > 0) return rollout.version;
  }

  return found((await standingReleases(db, appid))[0]).version;
}
