/** Of the change that is under way or, when there is none, of the item itself. */
export const itemStatuses = [
  'draft',
  'in_review',
  'approved',
  'rejected',
  'released',
  'retired',
] as const;

export const maxItems = 2000;

/** How a file writes decimals, where its amounts alone do not tell. */
export const decimalMarks = ['point', 'comma'] as const;
export type DecimalMark = (typeof decimalMarks)[number];

/** Whether the cells that follow a price are the rest of it, or values of their own columns. */
export const splitReadings = ['joined', 'separate'] as const;
export type SplitReading = (typeof splitReadings)[number];
