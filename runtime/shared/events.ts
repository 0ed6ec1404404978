import type { DomainKind } from '@/toolchain/domains/match';
import type { PluginLabel } from './plugin-protocol';

export type ConsoleLevel = 'debug' | 'log' | 'info' | 'warn' | 'error';

export const logLevels = ['debug', 'info', 'warn', 'error'] as const;

export type LogLevel = (typeof logLevels)[number];

/** What the program's side reports. A hostile program can forge these, so show them as text. */
export type ProgramEvent =
  /** Each value is plain JSON. A repeated ancestor reads `<Circular: @.a[0]>`. */
  | { type: 'console'; level: ConsoleLevel; values: unknown[]; text: string }
  | { type: 'api'; name: string }
  /** An API, or a component such as `<map>`, that this container lacks. Once for each name. */
  | { type: 'unsupported'; name: string }
  /** A key was read that holds nothing. Once for each of the first 20. */
  | { type: 'notStored'; key: string }
  | { type: 'page'; path: string; query: Record<string, string>; stack: string[]; how: string }
  /** Only with `inspect`. */
  | { type: 'pageData'; path: string; data: unknown }
  | { type: 'analytics'; name: string; data: unknown }
  /** A line of the real-time log. */
  | { type: 'log'; level: LogLevel; message: string }
  /** `origin` is `runtime` where the fault is ours. `isApiFailure` marks a `fail` that nobody caught. */
  | {
      type: 'error';
      origin: 'program' | 'runtime';
      message: string;
      stack: string;
      isApiFailure?: boolean;
      /** `onLaunch` failed, or a page's script threw before it had defined the page. */
      breaksLaunch?: boolean;
      /** It ended the plug-in that the event names. */
      isFatal?: boolean;
    };

export interface NetworkEvent {
  type: 'network';
  /** The same in each event about one call. */
  id: number;
  /** `media` is a picture, font, sound or film that a page shows. */
  kind: DomainKind | 'media';
  method: string;
  url: string;
  state: 'blocked' | 'sent' | 'done' | 'failed';
  /** Why it was blocked or failed. */
  reason?: string;
  /** The same as one word, which holds nothing of the call. */
  code?: 'domain_refused' | 'sandbox_refused' | 'timeout' | 'aborted' | 'network' | 'unavailable';
  status?: number;
  bytes?: number;
  /** Only in the event with a call's first outcome: a socket may fail long after it opened. */
  durationMs?: number;
}

export type CloseReason = 'closed' | 'background' | 'crash';

/** What the host itself saw. */
export type HostEvent =
  | NetworkEvent
  /** A login or a payment. `code` is a word, with the `errCode` if there is one. */
  | { type: 'callFailed'; name: string; code: string }
  | { type: 'refused'; name: string; reason: string }
  /** The whole of the program's storage, at the start and after each change. */
  | { type: 'storage'; entries: Record<string, string>; usedBytes: number; quotaBytes: number }
  /** A game wants its screen wide. It is drawn turned for as long as its element is not. */
  | { type: 'landscape' }
  /** The title of what plays on when the program is left, or null once that has stopped. */
  | { type: 'backgroundAudio'; title: string | null }
  | { type: 'started'; start: 'cold' | 'warm'; durationMs: number }
  | { type: 'pluginStarted'; durationMs: number }
  /** The program could not start, or has stopped answering. It is closed. */
  | { type: 'crash'; message: string; stack: string; isStuck?: boolean; code?: string }
  | { type: 'closed'; reason: CloseReason };

/** The host sets `plugin` on what came from one. Neither side's code can. */
export type RuntimeEvent = (ProgramEvent | HostEvent) & { plugin?: PluginLabel };
