export const categories = [
  'shopping',
  'food',
  'travel',
  'finance',
  'health',
  'education',
  'entertainment',
  'games',
  'news',
  'social',
  'government',
  'business',
  'utilities',
  'other',
] as const;

export const ageRatings = ['4+', '9+', '12+', '16+', '18+'] as const;

/** `taken_down` is the team's doing. `suspended` is an admin's takedown, which only an admin lifts. */
export const programStatuses = ['draft', 'live', 'taken_down', 'suspended'] as const;
export type ProgramStatus = (typeof programStatuses)[number];

export const maxIconBytes = 512 * 1024;

export function iconPath(icon: string | null): string | null {
  return icon && `/device/v1/icons/${icon}`;
}
