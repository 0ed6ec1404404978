export const versionStatuses = [
  'checking',
  'ready',
  'blocked',
  'in_review',
  'approved',
  'rejected',
  'withdrawn',
] as const;

export type VersionStatus = (typeof versionStatuses)[number];
