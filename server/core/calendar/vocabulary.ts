export const rangePresets = ['today', '7d', '30d', '90d', '180d', '365d'] as const;

export type RangePreset = (typeof rangePresets)[number];

export const presetDays: Record<RangePreset, number> = {
  today: 1,
  '7d': 7,
  '30d': 30,
  '90d': 90,
  '180d': 180,
  '365d': 365,
};

/** The longest range that a report covers. */
export const maxRangeDays = 400;
