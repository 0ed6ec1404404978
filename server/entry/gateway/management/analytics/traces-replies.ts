import { z } from 'zod';
import { logLevels, startKinds } from '@/server/core/telemetry/vocabulary';
import { instant, pageOf } from '../common-replies';
import { covered, propertyValue } from './explore-replies';

const origin = z.object({
  launchId: z.string(),
  version: z.string(),
  platform: z.string(),
  container: z.string(),
  signedIn: z.boolean(),
});

const timed = z.object({ at: instant });

const logLine = { level: z.enum(logLevels), message: z.string() };

const timelineEvent = z.discriminatedUnion('type', [
  timed.extend({
    type: z.literal('launch'),
    start: z.enum(['cold', 'warm']),
    kind: z.enum(startKinds),
    durationMs: z.number(),
    scene: z.number().nullable(),
    source: z.string().nullable(),
    path: z.string().nullable(),
  }),
  timed.extend({ type: z.literal('page'), path: z.string() }),
  timed.extend({ type: z.enum(['crash', 'error']), message: z.string(), stack: z.string() }),
  timed.extend({ type: z.literal('session'), durationMs: z.number() }),
  timed.extend({
    type: z.literal('custom'),
    name: z.string(),
    data: z.record(z.string(), propertyValue),
  }),
  timed.extend({ type: z.literal('log'), ...logLine }),
  timed.extend({
    type: z.literal('request'),
    method: z.string(),
    host: z.string(),
    path: z.string(),
    status: z.number(),
    durationMs: z.number(),
    error: z.string().nullable(),
  }),
]);

const timeline = { supportCode: z.string(), events: z.array(timelineEvent) };

export const launch = origin.extend({ ...timeline, isCut: z.boolean() });

export const launches = z.object({
  items: z.array(origin.extend({ at: instant, crashed: z.boolean() })),
});

export const logPage = pageOf(origin.extend({ at: instant, ...logLine })).extend(covered);

const occurrenceSummary = origin.extend({ id: z.string(), at: instant, message: z.string() });

export const occurrencePage = pageOf(occurrenceSummary);

export const occurrence = occurrenceSummary.extend(timeline);
