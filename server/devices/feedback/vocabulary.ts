export { complaintCategories } from '@/runtime/shared/feedback';

/** A user may complain of a program again this long after their last complaint was made. */
export const complaintPauseDays = 7;

/** Ratings open a case when at least `count` of them in `days` average `average` or less. */
export const poorRatings = { days: 7, count: 20, average: 2 };

export const caseOutcomes = ['dismiss', 'warn', 'take_down'] as const;

export const caseSubjectOf = (appid: string) => `feedback:${appid}`;

/** From one user, so that nobody can bury the others' complaints. */
export const maxComplaintsInCase = 10;
