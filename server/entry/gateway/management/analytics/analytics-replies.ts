import { z } from 'zod';
import { retentionOffsets } from '@/server/analytics/usage/vocabulary';
import { instant, strings } from '../common-replies';

const numbers = z.array(z.number());

const launches = z.object({ launches: z.number(), crashRate: z.number().nullable() });

const counts = launches.extend({
  pageViews: z.number(),
  errors: z.number(),
  crashes: z.number(),
  crashedLaunches: z.number(),
});

const percentiles = z.object({ p50: z.number().nullable(), p95: z.number().nullable() });

/** All but `count` are null where there was no start. */
const startTimes = percentiles.extend({
  count: z.number(),
  mean: z.number().nullable(),
  withinTarget: z.number().nullable(),
});

function byStartKind<Figure extends z.ZodType>(figure: Figure) {
  return { download: figure, cached: figure, warm: figure };
}

const split = { signedIn: counts, anonymous: counts };

export const summary = counts.extend({
  ...split,
  from: instant,
  to: instant,
  coldStartMs: startTimes,
  downloadStartMs: startTimes,
  cachedStartMs: startTimes,
  warmStartMs: startTimes,
});

const totals = counts.extend({
  activeDevices: z.number(),
  crashFreeDevices: z.number().nullable(),
  cold: startTimes,
  ...byStartKind(startTimes),
});

const dailyDevices = z.object({
  activeDevices: z.number(),
  newDevices: z.number(),
  crashedDevices: z.number(),
});

const period = z.object({
  totals: totals.extend({ newDevices: z.number(), ...split }),
  devicesSince: z.string().nullable(),
  isWhole: z.boolean(),
  points: z.array(launches.extend(byStartKind(percentiles)).nullable()),
  days: z.array(dailyDevices.nullable()),
});

const timeAxis = z.object({ times: numbers, timeZone: z.string() });

export const overview = z.object({
  from: z.string(),
  to: z.string(),
  timeline: timeAxis.extend({
    grain: z.enum(['hour', 'day']),
    markers: z.array(z.object({ at: z.number(), label: z.string() })),
  }),
  dayTimes: numbers,
  current: period,
  previous: period,
  distributions: z.object(byStartKind(z.object({ stepMs: z.number(), bars: numbers }))),
});

export const lastHour = timeAxis.extend({ totals: counts, points: z.array(counts.nullable()) });

const cohort = z.object({
  from: z.number(),
  to: z.number(),
  devices: z.number(),
  returns: z.array(
    z.object({ offset: z.literal(retentionOffsets), returned: z.number(), of: z.number() }),
  ),
});

export const retention = z.object({ overall: cohort, cohorts: z.array(cohort) });

const devicesByName = z.array(z.object({ name: z.string(), devices: z.number() }));

export const spread = z.object({ platforms: devicesByName, containers: devicesByName });

const devicesFrom = z.array(z.object({ from: z.number(), devices: z.number() }));

export const reach = z.object({ weeks: devicesFrom, months: devicesFrom });

export const sources = z.object({
  launches: z.number(),
  sources: z.array(z.object({ source: z.string().nullable(), launches: z.number() })),
  scenes: z.array(z.object({ scene: z.number().nullable(), launches: z.number() })),
});

export const sessions = percentiles.extend({
  count: z.number(),
  mean: z.number().nullable(),
  bars: z.array(z.object({ fromMs: z.number(), sessions: z.number() })),
  times: numbers,
  dailyMedians: z.array(z.number().nullable()),
});

export const versions = z.object({
  times: numbers,
  versions: z.array(totals.extend({ version: z.string(), dailyDevices: numbers })),
});

export const pages = z.array(
  z.object({ path: z.string(), views: z.number(), allViews: z.number() }),
);

export const installed = z.array(z.object({ version: z.string(), devices: z.number() }));

export const filters = z.object({
  versions: strings,
  containers: strings,
  timeZone: z.string(),
  hasSampleTraffic: z.boolean(),
  upgradedOn: z.string().nullable(),
});

export const programHealth = launches.extend({
  health: z.enum(['unknown', 'healthy', 'slow', 'crashing']),
  slowShare: z.number().nullable(),
});

const ranking = z.array(
  programHealth.extend({ appid: z.string(), name: z.string(), icon: z.string().nullable() }),
);

export const rankings = z.object({ traffic: ranking, crashes: ranking, slowness: ranking });
