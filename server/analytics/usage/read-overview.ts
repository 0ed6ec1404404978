import { and, between, eq } from 'drizzle-orm';
import { keptDays } from '@/server/analytics/store/limits';
import type { Figures } from '@/server/analytics/store/read-figures';
import { crashRateOf, type Traffic } from '@/server/analytics/store/traffic-counts';
import { dateOf, dayOf, periodsOf, type Span, spanBefore } from '@/server/core/calendar/calendar';
import { DAY, HOUR } from '@/server/core/clock';
import { releases } from '@/server/publishing/releases/tables';
import { versions } from '@/server/publishing/versions/tables';
import type { ReportScope } from './report-scope';
import { devicesCountedFrom, upgradeDayOf } from './upgrade-day';

/** The UTC hours that begin on these reporting days. */
function hoursOf({ first, last }: Span, timeZone: string): Span {
  const around = periodsOf({ first: (first - 1) * 24, last: (last + 2) * 24 });
  const hours = around.filter((hour) => {
    const day = dayOf(hour * HOUR, timeZone);
    return day >= first && day <= last;
  });
  return { first: Math.min(...hours), last: Math.max(...hours) };
}

function pointOf(traffic: Traffic | undefined) {
  if (!traffic) return null;

  const percentiles = ({ p50, p95 }: ReturnType<Traffic['starts']>) => ({ p50, p95 });
  return {
    launches: traffic.totals.launches,
    crashRate: traffic.totals.crashRate,
    download: percentiles(traffic.starts('download')),
    cached: percentiles(traffic.starts('cached')),
    warm: percentiles(traffic.starts('warm')),
  };
}

export function totalsOf(traffic: Traffic, activeDevices = 0, crashedDevices = 0) {
  return {
    ...traffic.totals,
    activeDevices,
    crashFreeDevices: activeDevices > 0 ? 1 - crashedDevices / activeDevices : null,
    cold: traffic.starts('download', 'cached'),
    download: traffic.starts('download'),
    cached: traffic.starts('cached'),
    warm: traffic.starts('warm'),
  };
}

/** The totals of signed-in batches, and of anonymous ones. */
export function splitOf(traffic: { total(): Traffic; signedIn(): Traffic }) {
  const [{ totals: all }, { totals: signedIn }] = [traffic.total(), traffic.signedIn()];
  const rest = (name: Exclude<keyof typeof all, 'crashRate'>) => all[name] - signedIn[name];

  const anonymous = {
    launches: rest('launches'),
    crashes: rest('crashes'),
    errors: rest('errors'),
    pageViews: rest('pageViews'),
    crashedLaunches: rest('crashedLaunches'),
  };
  return { signedIn, anonymous: { ...anonymous, crashRate: crashRateOf(anonymous) } };
}

/** The totals count distinct devices from the day `since`. */
export async function readDays(figures: Figures, span: Span, since: number) {
  const [traffic, groups] = await Promise.all([
    figures.trafficByPeriod('day', span),
    figures.devices(span, since),
  ]);
  const devices = groups.get('');

  const days = periodsOf(span).map((day) => {
    const ofDay = devices?.byDay.get(day);
    return ofDay?.activeDevices ? ofDay : null;
  });

  const total = traffic.total();
  const totals = {
    ...totalsOf(total, devices?.active, devices?.crashed),
    ...splitOf(traffic),
    newDevices: days.reduce((sum, day) => sum + (day?.newDevices ?? 0), 0),
  };
  return { traffic, total, totals, days };
}

async function readReleases({ platform, selection, span }: ReportScope) {
  if (selection.kind !== 'program') return [];
  const [from, to] = [new Date((span.first - 1) * DAY), new Date((span.last + 2) * DAY)];

  return platform.db
    .select({ at: releases.createdAt, version: versions.version })
    .from(releases)
    .innerJoin(versions, eq(versions.id, releases.versionId))
    .where(and(eq(releases.appid, selection.scope), between(releases.createdAt, from, to)))
    .orderBy(releases.number);
}

/** Totals and their course, for the range and for the one before it. */
export async function readOverview(scope: ReportScope) {
  const { figures, span, timeZone, today } = scope;
  const isHourly = span.last - span.first < 2 && span.first >= today - 1;
  const periodsIn = (days: Span) => (isHourly ? hoursOf(days, timeZone) : days);

  const upgradeDay = await upgradeDayOf(scope);

  async function readPeriod(days: Span) {
    const since = devicesCountedFrom(days, upgradeDay);
    const { traffic, ...figuresOfDays } = await readDays(figures, days, since);
    const periods = periodsIn(days);
    const course = (isHourly ? await figures.trafficByPeriod('hour', periods) : traffic).byKey();

    return {
      ...figuresOfDays,
      points: periodsOf(periods).map((at) => pointOf(course.get(at))),
      /** Set if distinct devices cannot be counted over all of the period. */
      devicesSince: since > days.first ? dateOf(since) : null,
      /** False if its first days have expired. */
      isWhole: days.first > today - keptDays.figures,
    };
  }

  const [{ total, ...current }, { total: _, ...previous }, released] = await Promise.all([
    readPeriod(span),
    readPeriod(spanBefore(span)),
    readReleases(scope),
  ]);

  const startOf = (at: number) => (isHourly ? at - (at % HOUR) : dayOf(at, timeZone) * DAY);

  return {
    from: dateOf(span.first),
    to: dateOf(span.last),
    dayTimes: periodsOf(span).map((day) => day * DAY),
    timeline: {
      grain: isHourly ? ('hour' as const) : ('day' as const),
      timeZone,
      times: periodsOf(periodsIn(span)).map((period) => period * (isHourly ? HOUR : DAY)),
      markers: released.map(({ at, version }) => ({ at: startOf(at.getTime()), label: version })),
    },
    current,
    previous,
    distributions: {
      download: total.distribution('download'),
      cached: total.distribution('cached'),
      warm: total.distribution('warm'),
    },
  };
}
