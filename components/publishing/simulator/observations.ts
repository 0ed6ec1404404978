import type { ConsoleLevel, NetworkEvent, RuntimeEvent } from '@/runtime/shared/events';
import { type TimelineEntry, timelineEntryOf } from '@/runtime/shared/timeline';

export interface LogLine {
  id: number;
  level: ConsoleLevel;
  text: string;
  /** Objects that were logged, or an error's stack. */
  detail?: string;
}

export interface Observations {
  log: LogLine[];
  network: NetworkEvent[];
  /** What a released program would send. */
  events: { id: number; entry: TimelineEntry }[];
  storage: { entries: Record<string, string>; usedBytes: number; quotaBytes: number } | null;
  page: { path: string; data?: string } | null;
  unsupported: string[];
  startMs: number | null;
  isLandscape: boolean;
}

export const nothingSeen: Observations = {
  log: [],
  network: [],
  events: [],
  storage: null,
  page: null,
  unsupported: [],
  startMs: null,
  isLandscape: false,
};

/** A program in a loop must not freeze the console. */
const maxRows = 300;

/** A program can forge its events, so nothing is assumed of their fields. */
function asText(value: unknown, most = 2000): string {
  try {
    const text = typeof value === 'string' ? value : (JSON.stringify(value, null, 2) ?? '');
    return text.length > most ? `${text.slice(0, most)}…` : text;
  } catch {
    return '';
  }
}

function logged(
  seen: Observations,
  level: ConsoleLevel,
  text: unknown,
  detail?: unknown,
): Observations {
  const line = {
    id: (seen.log.at(-1)?.id ?? 0) + 1,
    level,
    text: asText(text),
    detail: asText(detail, 20_000),
  };
  return { ...seen, log: [...seen.log, line].slice(-maxRows) };
}

function traced(seen: Observations, event: RuntimeEvent): Observations {
  const entry = timelineEntryOf(event);
  const id = (seen.events.at(-1)?.id ?? 0) + 1;

  return entry ? { ...seen, events: [...seen.events, { id, entry }].slice(-maxRows) } : seen;
}

export function observe(before: Observations, event: RuntimeEvent): Observations {
  const seen = traced(before, event);
  const from = event.plugin ? `[${event.plugin.name} ${event.plugin.version}] ` : '';

  switch (event.type) {
    case 'console': {
      const objects = [event.values]
        .flat()
        .filter((value) => typeof value === 'object' && value !== null);
      const level = event.level === 'warn' || event.level === 'error' ? event.level : 'log';
      return logged(seen, level, from + event.text, objects.length > 1 ? objects : objects[0]);
    }
    case 'error':
    case 'crash':
      return logged(seen, 'error', from + event.message, event.stack);
    case 'refused':
      return logged(seen, 'warn', `${from}${event.name}: ${event.reason}`);
    case 'network': {
      const others = seen.network.filter(({ id }) => id !== event.id);
      return { ...seen, network: [...others, event].sort((a, b) => a.id - b.id).slice(-maxRows) };
    }
    case 'storage':
      return { ...seen, storage: event };
    case 'page':
      return seen.page?.path === event.path
        ? seen
        : { ...seen, page: { path: asText(event.path) } };
    case 'pageData':
      return { ...seen, page: { path: asText(event.path), data: asText(event.data, 100_000) } };
    case 'unsupported':
      return {
        ...seen,
        unsupported: [...new Set([...seen.unsupported, asText(event.name, 100)])].slice(0, maxRows),
      };
    case 'landscape':
      return { ...seen, isLandscape: true };
    case 'started':
      return event.start === 'cold' ? { ...seen, startMs: event.durationMs } : seen;
    default:
      return seen;
  }
}
