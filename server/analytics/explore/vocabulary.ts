export type FunnelStep = { event: string } | { page: string };

export const maxFunnelSteps = 10;
export const maxWindowMinutes = 30 * 24 * 60;

/** How many rows a list has, at most. */
export const maxEventNames = 500;
export const maxPropertyValues = 100;
export const maxRequestRows = 100;

export const requestSorts = ['count', 'failures', 'slowest'] as const;
