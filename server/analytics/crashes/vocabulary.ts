export const crashStatuses = ['open', 'resolved', 'regressed'] as const;
export type CrashStatus = (typeof crashStatuses)[number];

export const crashKinds = ['crash', 'error'] as const;
export type CrashKind = (typeof crashKinds)[number];

export const crashSorts = ['recent', 'devices', 'events'] as const;

export interface Frame {
  name: string;
  file: string;
  line: number;
  column: number;
  /** The position is the one that a source map gave. */
  mapped?: boolean;
  /** The line of source at that position. */
  code?: string;
  /** The upload has no such file, so it is the runtime's or a plug-in's. */
  outside?: boolean;
}
