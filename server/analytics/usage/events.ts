import { z } from 'zod';
import { dayOf } from '@/server/core/calendar/calendar';
import { DAY } from '@/server/core/clock';
import { storableText } from '@/server/core/db/storable-text';
import { parseInput } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import type { DeviceEvent } from '@/server/core/telemetry/events';
import { clockToleranceMs } from '@/server/core/telemetry/events';
import { other } from '@/server/core/telemetry/vocabulary';
import { maxDurationMs, maxLateDays } from './limits';

const uuidField = z.guid().toLowerCase();

const common = {
  id: uuidField,
  at: z.iso.datetime({ offset: true }),
  version: z.string().min(1).max(64),
};

const eventField = z.discriminatedUnion('type', [
  z.object({
    ...common,
    type: z.literal('launch'),
    start: z.enum(['cold', 'warm']),
    cached: z.boolean().nullish(),
    durationMs: z.number().min(0).max(maxDurationMs),
  }),
  z.object({
    ...common,
    type: z.literal('page'),
    launchId: uuidField.nullish(),
    path: z.string().min(1),
  }),
  z.object({
    ...common,
    type: z.enum(['crash', 'error']),
    launchId: uuidField.nullish(),
    message: z.string().nullish(),
    stack: z.string().nullish(),
  }),
]);

const compiledEventField = z.compile(eventField, { strict: true });

const typeField = z.object({ type: z.enum(['launch', 'crash', 'error', 'page']) });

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
function pathOf(address: string): string {
  return storableText(address.replace(/^\/+|[?#].*$/gs, ''), 200) || '/';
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

  const at = correctedTime(Date.parse(data.at), arrival);
  if (at < arrival.now - maxLateDays * DAY) return 'too_old';

  const { id } = data;
  const day = dayOf(at, arrival.timeZone);
  const version = arrival.versions.has(data.version) ? data.version : other;

  if (data.type === 'launch') {
    const cold = data.cached ? 'cached' : 'download';
    const start = data.start === 'warm' ? 'warm' : cold;
    return { id, at, day, version, type: 'launch', start, durationMs: Math.round(data.durationMs) };
  }
  if (data.type === 'page') {
    const launchId = data.launchId ?? undefined;
    return { id, at, day, version, type: 'page', launchId, path: pathOf(data.path) };
  }

  const message = storableText(data.message ?? '', 500);
  const stack = storableText(data.stack ?? '', 8000);
  return { id, at, day, version, type: data.type, launchId: data.launchId ?? id, message, stack };
}
