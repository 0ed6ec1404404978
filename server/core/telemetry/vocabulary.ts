/** Stands for a platform, version, container version or page that has no row of its own. */
export const other = 'other';

export const devicePlatforms = ['ios', 'android', 'harmonyos', 'web', other] as const;

export type DevicePlatform = (typeof devicePlatforms)[number];

/** A cold start with a download, a cold start from the cache, and a return from the background. */
export const startKinds = ['download', 'cached', 'warm'] as const;

export type StartKind = (typeof startKinds)[number];

export const startTargetMs = { download: 4000, cached: 800, warm: 800 } as const;

export const eventTypes = [
  'launch',
  'crash',
  'error',
  'page',
  'session',
  'custom',
  'log',
  'request',
] as const;

export { type LogLevel, logLevels } from '@/runtime/shared/events';
