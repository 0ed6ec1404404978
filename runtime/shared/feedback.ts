export const complaintCategories = [
  'fraud',
  'payment',
  'privacy',
  'content',
  'broken',
  'other',
] as const;

export const maxFeedbackLength = 1000;
