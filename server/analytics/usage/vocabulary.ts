/** Health is unknown below this many launches. */
export const minLaunches = 100;
export const maxCrashRate = 0.02;
export const maxSlowShare = 0.25;

export type Health = 'unknown' | 'healthy' | 'slow' | 'crashing';

/** The days after its first on which a device's return is reported. */
export const retentionOffsets = [1, 2, 3, 7, 14, 30] as const;

/** Anyone can send anonymous events in a program's name. Signed-in ones came with a valid user token. */
export const audiences = ['all', 'signed_in'] as const;
