import { and, eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { found } from '@/server/core/errors/refusal';
import type { EndUser } from '@/server/devices/login/as-user';
import { activeRollout } from '@/server/publishing/releases/find-rollout';
import { readReleaseOrder } from '@/server/publishing/releases/release-order';
import { releasesInEffect } from '@/server/publishing/releases/releases-in-effect';
import { rolloutUsers } from '@/server/publishing/releases/tables';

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

  return found((await releasesInEffect(db, appid))[0]).version;
}
