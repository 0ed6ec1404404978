import type { LogLevel, StartKind } from '@/server/core/telemetry/vocabulary';

/** How long logs, timelines and occurrences last. */
export const keptTraceDays = 14;

/** One that the program itself aborted did not fail. */
export function isFailedRequest({ status, error }: { status: number; error: string | null }) {
  return status >= 400 || ((status === 0 || error !== null) && error !== 'aborted');
}

/** A longer timeline keeps its latest events. */
export const maxTimelineEvents = 2000;

/** Where a log line, a failure or a timeline comes from. */
export interface TraceOrigin {
  launchId: string;
  version: string;
  platform: string;
  container: string;
  signedIn: boolean;
}

export type TimelineEvent = { at: Date } & (
  | {
      type: 'launch';
      start: 'cold' | 'warm';
      kind: StartKind;
      durationMs: number;
      scene: number | null;
      source: string | null;
      path: string | null;
    }
  | { type: 'page'; path: string }
  | { type: 'crash' | 'error'; message: string; stack: string }
  | { type: 'session'; durationMs: number }
  | { type: 'custom'; name: string; data: Record<string, string | number | boolean> }
  | { type: 'log'; level: LogLevel; message: string }
  | {
      type: 'request';
      method: string;
      host: string;
      path: string;
      status: number;
      durationMs: number;
      error: string | null;
    }
);
