import { z } from 'zod';
import { maxProperties } from '@/runtime/shared/custom-event';
import { maxDurationMs, maxLateDays, maxSessionMs } from '@/server/analytics/store/limits';
import { dayOf } from '@/server/core/calendar/calendar';
import { DAY } from '@/server/core/clock';
import { storableText } from '@/server/core/db/storable-text';
import { parseInput } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import type { DeviceEvent } from '@/server/core/telemetry/events';
import { clockToleranceMs } from '@/server/core/telemetry/events';
import { eventTypes, logLevels, other } from '@/server/core/telemetry/vocabulary';

const uuidField = z.guid().toLowerCase();

const common = {
  id: uuidField,
  at: z.iso.datetime({ offset: true }),
  version: z.string().min(1).max(64),
};

const inLaunch = { ...common, launchId: uuidField.nullish() };

const eventField = z.discriminatedUnion('type', [
  z.object({
    ...common,
    type: z.literal('launch'),
    start: z.enum(['cold', 'warm']),
    cached: z.boolean().nullish(),
    durationMs: z.number().min(0).max(maxDurationMs),
    scene: z.int().min(0).max(65_535).nullish(),
    source: z.string().nullish(),
    path: z.string().nullish(),
  }),
  z.object({ ...inLaunch, type: z.literal('page'), path: z.string().min(1) }),
  z.object({
    ...inLaunch,
    type: z.enum(['crash', 'error']),
    message: z.string().nullish(),
    stack: z.string().nullish(),
  }),
  z.object({ ...inLaunch, type: z.literal('session'), durationMs: z.number().min(0) }),
  z.object({
    ...inLaunch,
    type: z.literal('custom'),
    name: z.string().min(1),
    data: z.record(z.string(), z.unknown()).nullish(),
  }),
  z.object({ ...inLaunch, type: z.literal('log'), level: z.enum(logLevels), message: z.string() }),
  z.object({
    ...inLaunch,
    type: z.literal('request'),
    method: z.string().min(1),
    host: z.string(),
    path: z.string(),
    status: z.int().min(0).max(999).nullish(),
    durationMs: z.number().min(0),
    error: z.string().nullish(),
  }),
]);

const compiledEventField = z.compile(eventField, { strict: true });

const typeField = z.object({ type: z.enum(eventTypes) });

export interface Arrival {
  now: number;
  /** The device's clock when it sent the batch. */
  sentAt?: number;
  timeZone: string;
  /** The versions that have been released. */
  versions: ReadonlySet<string>;
}

function correctedTime(claimed: number, { now, sentAt = now }: Arrival): number {
  const error = sentAt - now;
  return Math.min(Math.abs(error) > clockToleranceMs ? claimed - error : claimed, now);
}

/** A query may hold what a user typed, so only the path is kept. */
const withoutQuery = (address: string) => storableText(address.replace(/[?#].*$/s, ''), 200);

export const pagePathOf = (address: string) => withoutQuery(address.replace(/^\/+/, '')) || '/';

/** A number, an address of mail, or a long word with a digit in it. */
const anId = /(?<=\/)(?:\d+|[^/]*(?:@|%40)[^/]*|(?=[^/]*\d[^/]*\d)[^/]{8,})(?=\/|$)/g;

/** Objects and lists are left out, since nothing could be broken down by them. */
function propertiesOf(data: Record<string, unknown>): Record<string, string> {
  const plain = Object.entries(data).filter(([, value]) => typeof value !== 'object');

  return Object.fromEntries(
    plain
      .slice(0, maxProperties)
      .map(([name, value]) => [
        storableText(name, 64),
        JSON.stringify(typeof value === 'string' ? storableText(value, 200) : value),
      ]),
  );
}

type Own<Event> = Event extends unknown
  ? Omit<Event, 'id' | 'at' | 'stamp' | 'day' | 'version'>
  : never;

function ownFieldsOf(sent: z.output<typeof eventField>): Own<DeviceEvent> {
  if (sent.type === 'launch') {
    const cold = sent.cached ? 'cached' : 'download';
    return {
      type: sent.type,
      start: sent.start === 'warm' ? 'warm' : cold,
      durationMs: Math.round(sent.durationMs),
      scene: sent.scene ?? undefined,
      source: sent.source ? storableText(sent.source, 64) : undefined,
      path: sent.path ? pagePathOf(sent.path) : undefined,
    };
  }

  const launchId = sent.launchId ?? undefined;
  const upTo = (max: number, ms: number) => Math.min(Math.round(ms), max);

  switch (sent.type) {
    case 'page':
      return { type: sent.type, launchId, path: pagePathOf(sent.path) };
    case 'session':
      return { type: sent.type, launchId, durationMs: upTo(maxSessionMs, sent.durationMs) };
    case 'custom': {
      const name = storableText(sent.name, 64);
      return { type: sent.type, launchId, name, data: propertiesOf(sent.data ?? {}) };
    }
    case 'log': {
      const message = storableText(sent.message, 1000);
      return { type: sent.type, launchId, level: sent.level, message };
    }
    case 'request': {
      const path = withoutQuery(sent.path) || '/';
      return {
        type: sent.type,
        launchId,
        method: storableText(sent.method.toUpperCase(), 16),
        host: withoutQuery(sent.host.replace(/^[^?#]*@/, '')).toLowerCase(),
        path,
        route: path.replace(anId, ':id'),
        status: sent.status ?? 0,
        durationMs: upTo(maxDurationMs, sent.durationMs),
        error: sent.error ? withoutQuery(sent.error) : undefined,
      };
    }
    default:
      return {
        type: sent.type,
        launchId: launchId ?? sent.id,
        message: storableText(sent.message ?? '', 500),
        stack: storableText(sent.stack ?? '', 8000),
      };
  }
}

export function explainEvent(sent: unknown): Refusal | undefined {
  try {
    parseInput(typeField, sent);
    parseInput(eventField, sent);
  } catch (error) {
    if (error instanceof Refusal) return error;
  }
  return undefined;
}

export function readEvent(sent: unknown, arrival: Arrival): DeviceEvent | 'invalid' | 'too_old' {
  const { data } = compiledEventField.safeParse(sent);
  if (!data) return 'invalid';

  const claimed = Date.parse(data.at);
  const at = correctedTime(claimed, arrival);
  if (at < arrival.now - maxLateDays * DAY) return 'too_old';

  return Object.assign(ownFieldsOf(data), {
    id: data.id,
    at,
    stamp: claimed,
    day: dayOf(at, arrival.timeZone),
    version: arrival.versions.has(data.version) ? data.version : other,
  });
}
