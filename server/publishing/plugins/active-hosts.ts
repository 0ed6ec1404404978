import { and, eq, inArray, or, type SQL } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { isActive } from '@/server/publishing/releases/find-rollout';
import { rollouts } from '@/server/publishing/releases/tables';
import { versions } from '@/server/publishing/versions/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { hostVersions } from './pinned-plugins';
import { pluginPins } from './tables';

/** For a query on `hostVersions` and their `programs`: devices get this version, live or staged. */
export function reachesDevices(db: Queryable): SQL | undefined {
  const staged = db.select({ id: rollouts.versionId }).from(rollouts).where(isActive);
  return or(eq(programs.liveVersionId, hostVersions.id), inArray(hostVersions.id, staged));
}

/** The programs whose live or staged version uses the plug-in, or one version of it. */
export function findActiveHosts(db: Queryable, pluginId: string, pluginVersionId?: string) {
  const { appid, teamId, superappId } = programs;

  return db
    .selectDistinct({ appid, teamId, superappId })
    .from(pluginPins)
    .innerJoin(versions, eq(versions.id, pluginPins.pluginVersionId))
    .innerJoin(hostVersions, eq(hostVersions.id, pluginPins.versionId))
    .innerJoin(programs, eq(programs.appid, hostVersions.appid))
    .where(
      and(
        eq(versions.appid, pluginId),
        pluginVersionId ? eq(versions.id, pluginVersionId) : undefined,
        reachesDevices(db),
      ),
    );
}
