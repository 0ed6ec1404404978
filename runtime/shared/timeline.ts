import { counterpartOf } from '@/toolchain/alipay-apis';
import { type CustomEventFields, readCustomEvent } from './custom-event';
import { type LogLevel, logLevels, type NetworkEvent, type RuntimeEvent } from './events';
import { tracedApis } from './host-apis';
import { cutText } from './values';

export const maxLogLength = 1000;
const maxAddressLength = 200;

/** What a launch's timeline holds besides its pages, errors and crashes. */
export type TimelineEntry =
  | ({ type: 'custom' } & CustomEventFields)
  | { type: 'log'; level: LogLevel; message: string }
  | {
      type: 'request';
      method: string;
      host: string;
      path: string;
      status: number;
      durationMs: number;
      error?: string;
    };

const requestKinds: NetworkEvent['kind'][] = ['request', 'upload', 'download', 'socket'];

/** The rest of a URL may hold a token, a password or what a user typed. A `data:` URL is all body. */
function addressOf(written: string): { host: string; path: string } {
  const unknown = { host: '(invalid)', path: '/' };

  try {
    const { protocol, host, pathname } = new URL(written);
    const path = pathname.replace(/;[^/]*/g, '').slice(0, maxAddressLength);

    return /^(http|ws)s?:$/.test(protocol)
      ? { host: host.slice(0, maxAddressLength), path }
      : unknown;
  } catch {
    return unknown;
  }
}

function requestOf(event: NetworkEvent): TimelineEntry | undefined {
  const { kind, method, url, status = 0, durationMs, code } = event;

  if (durationMs === undefined || !requestKinds.includes(kind)) return undefined;

  return {
    type: 'request',
    method,
    ...addressOf(url),
    status,
    durationMs,
    ...(code && { error: code }),
  };
}

function failedCall(name: string, code: string): TimelineEntry {
  return { type: 'log', level: 'error', message: `${name} failed: ${code}` };
}

/** A program can forge its own events, so they are read afresh. A plug-in's are not the program's. */
export function timelineEntryOf(event: RuntimeEvent): TimelineEntry | undefined {
  if (event.plugin) return undefined;

  switch (event.type) {
    case 'analytics': {
      const fields = readCustomEvent(event.name, event.data);

      return fields && { type: 'custom', ...fields };
    }
    case 'log':
      return logLevels.includes(event.level) && typeof event.message === 'string'
        ? { type: 'log', level: event.level, message: cutText(event.message, maxLogLength) }
        : undefined;
    case 'network':
      return requestOf(event);
    case 'callFailed':
      return failedCall(event.name, event.code);
    case 'unsupported':
      return typeof event.name === 'string' && tracedApis.includes(counterpartOf(event.name))
        ? failedCall(event.name, 'not_supported')
        : undefined;
    default:
      return undefined;
  }
}
