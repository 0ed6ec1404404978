/** Of the change that is under way or, when there is none, of the item itself. */
export const itemStatuses = [
  'draft',
  'in_review',
  'approved',
  'rejected',
  'released',
  'retired',
] as const;

export const mostItems = 2000;

/** How a file writes decimals, where its amounts alone do not tell. */
export const decimalMarks = ['point', 'comma'] as const;
export type DecimalMark = (typeof decimalMarks)[number];
