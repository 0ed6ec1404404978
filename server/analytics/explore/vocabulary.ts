export type FunnelStep = { event: string } | { page: string };

/** The type and the name of the events that make a step. */
export const targetOf = (step: FunnelStep) =>
  'event' in step
    ? { type: 'custom' as const, name: step.event }
    : { type: 'page' as const, name: step.page };

export const maxSavedFunnels = 50;
export const maxFunnelSteps = 10;
export const maxWindowMinutes = 30 * 24 * 60;

/** How many rows a list has, at most. */
export const maxEventNames = 500;
export const maxPropertyValues = 100;
export const maxRequestRows = 100;

export const requestSorts = ['count', 'failures', 'slowest'] as const;
