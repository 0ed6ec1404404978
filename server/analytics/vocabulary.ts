export const rangePresets = ['today', '7d', '30d', '90d'] as const;
export type RangePreset = (typeof rangePresets)[number];

/** The longest range that a report covers. */
export const maxRangeDays = 92;

/** Stands for a platform, version, container version or page that has no row of its own. */
export const other = 'other';

export const platforms = ['ios', 'android', 'harmonyos', 'web', other] as const;
export type DevicePlatform = (typeof platforms)[number];

/** A cold start with a download, a cold start from the cache, and a return from the background. */
export const startKinds = ['download', 'cached', 'warm'] as const;
export type StartKind = (typeof startKinds)[number];

export const startTargetMs = { download: 4000, cached: 800, warm: 800 } as const;

/** Health is unknown below this many launches. */
export const leastLaunches = 100;
export const mostCrashRate = 0.02;
export const mostSlowShare = 0.25;

export type Health = 'unknown' | 'healthy' | 'slow' | 'crashing';

/** The days after its first on which a device's return is reported. */
export const retentionOffsets = [1, 2, 3, 7, 14, 30] as const;
