/** Each job is in one of these. A failed job that is due again counts as waiting. */
export const jobStates = ['waiting', 'running', 'scheduled', 'retrying', 'failed'] as const;

export type JobState = (typeof jobStates)[number];

/** A due job that has waited this long means that the workers are behind, or absent. */
export const backlogSeconds = 60;
