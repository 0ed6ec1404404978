import { inArray } from 'drizzle-orm';
import {
  type ProgramTotals,
  rankPrograms,
  totalsOfPrograms,
} from '@/server/analytics/store/rank-programs';
import { crashRateOf } from '@/server/analytics/store/traffic-counts';
import { dayOf } from '@/server/core/calendar/calendar';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import { SECOND } from '@/server/core/clock';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { shownRollouts } from '@/server/publishing/releases/find-rollout';
import { programs } from '@/server/tenancy/programs/tables';
import { withStore } from './open-store';
import type { ReportScope } from './report-scope';
import { timeZoneOf } from './time-zone';
import { type Health, maxCrashRate, maxSlowShare, minLaunches } from './vocabulary';

function assess(totals: ProgramTotals) {
  const crashRate = crashRateOf(totals);
  const slowShare = totals.coldStarts > 0 ? totals.slowStarts / totals.coldStarts : null;

  function health(): Health {
    if (totals.launches < minLaunches) return 'unknown';
    if ((crashRate ?? 0) > maxCrashRate) return 'crashing';
    return (slowShare ?? 0) > maxSlowShare ? 'slow' : 'healthy';
  }

  return { launches: totals.launches, crashRate, slowShare, health: health() };
}

/** Adds to each program how it has fared in the last seven days, and its staged release. */
export async function withHealth<Row extends { appid: string }>(
  platform: Platform,
  superappId: string,
  rows: Row[],
) {
  const appids = rows.map(({ appid }) => appid);
  const last = dayOf(platform.clock.now().getTime(), await timeZoneOf(platform, superappId));

  const read = (store: ClickHouse) =>
    totalsOfPrograms(store, superappId, appids, { first: last - 6, last });

  // A list of programs is of use without their health.
  const totals = await withStore(platform, read, 2 * SECOND).catch((error) => {
    if (!(error instanceof Refusal)) platform.log.error({ err: error }, 'Health cannot be read');
    return null;
  });
  const rollouts = await shownRollouts(platform.db, appids);

  return rows.map((row) => {
    const own = totals?.find(({ appid }) => appid === row.appid);
    const rollout = rollouts.find(({ appid }) => appid === row.appid);
    const health = own ? assess(own) : null;
    return { ...row, health, isHealthUnavailable: !totals, rollout: rollout ?? null };
  });
}

export async function readRankings({ platform: { db }, store, superappId, span }: ReportScope) {
  async function rank(by: 'traffic' | 'crashes' | 'slowness') {
    const ranked = await rankPrograms(store, superappId, span, { by, limit: 10 });
    const appids = ranked.map(({ appid }) => appid);

    const { appid, name, icon } = programs;
    const named = await db
      .select({ appid, name, icon })
      .from(programs)
      .where(inArray(appid, appids));

    return ranked.flatMap((totals) => {
      const program = named.find((row) => row.appid === totals.appid);
      return program ? [{ ...program, ...assess(totals) }] : [];
    });
  }

  const [traffic, crashes, slowness] = await Promise.all([
    rank('traffic'),
    rank('crashes'),
    rank('slowness'),
  ]);
  return { traffic, crashes, slowness };
}
