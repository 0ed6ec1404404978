import { z } from 'zod';
import { identified, instant, strings } from '../common-replies';

const numbers = z.array(z.number());

/** The time that an answer covers: from `from` up to, but not including, `to`. */
export const covered = { from: instant, to: instant };

export const propertyValue = z.union([z.string(), z.number(), z.boolean()]);

const tally = z.object({ count: z.number(), devices: z.number(), signedIn: z.number() });

const eventTally = z.object({ name: z.string(), ...tally.shape });

export const customEvents = z.object({ ...covered, items: z.array(eventTally) });

export const customEvent = eventTally.extend({
  ...covered,
  times: numbers,
  dailyCounts: numbers,
  dailyDevices: numbers,
  properties: strings,
  breakdown: z.array(tally.extend({ value: propertyValue.nullable() })),
});

const eventStep = z.object({ event: z.string() });
const pageStep = z.object({ page: z.string() });
const reached = { devices: z.number() };

export const funnel = z.object({
  ...covered,
  steps: z.array(z.union([eventStep.extend(reached), pageStep.extend(reached)])),
});

export const savedFunnels = z.object({
  items: z.array(
    identified.extend({
      name: z.string(),
      windowMinutes: z.number(),
      steps: z.array(z.union([eventStep, pageStep])),
      createdAt: instant,
    }),
  ),
});

const requestTally = z.object({
  count: z.number(),
  failures: z.number(),
  refused: z.number(),
  signedIn: z.number(),
  failureRate: z.number().nullable(),
  p50: z.number().nullable(),
  p95: z.number().nullable(),
});

export const requests = z.object({
  ...covered,
  totals: requestTally,
  hosts: z.array(requestTally.extend({ host: z.string() })),
  items: z.array(requestTally.extend({ method: z.string(), host: z.string(), path: z.string() })),
  times: numbers,
  dailyCounts: numbers,
  dailyFailures: numbers,
});
