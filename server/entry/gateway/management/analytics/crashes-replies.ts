import { z } from 'zod';
import { crashKinds, crashStatuses } from '@/server/analytics/crashes/vocabulary';
import { identified, instant, pageOf } from '../common-replies';

const frame = z.object({
  name: z.string(),
  file: z.string(),
  line: z.number(),
  column: z.number(),
  code: z.string().optional(),
  mapped: z.boolean().optional(),
  outside: z.boolean().optional(),
});

const crashSummary = identified.extend({
  appid: z.string(),
  kind: z.enum(crashKinds),
  status: z.enum(crashStatuses),
  message: z.string(),
  events: z.number(),
  signedInEvents: z.number(),
  devices: z.number(),
  firstAt: instant,
  firstVersion: z.string(),
  lastAt: instant,
  lastVersion: z.string(),
  resolvedAt: instant.nullable(),
  resolvedAfterVersion: z.string().nullable(),
  isOverflow: z.boolean(),
  isResolving: z.boolean(),
});

export const crashPage = pageOf(
  crashSummary.extend({ culprit: frame.nullable(), matchingEvents: z.number().nullable() }),
);

const eventsByName = z.array(z.object({ name: z.string(), events: z.number() }));

export const crash = crashSummary.extend({
  stack: z.string(),
  frames: z.array(frame),
  versions: eventsByName,
  platforms: eventsByName,
  times: z.array(z.number()),
  daily: z.array(z.number().nullable()),
});
