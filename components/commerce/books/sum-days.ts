import type { Outputs } from '@/server/entry/console/types';

export type CurrencyRevenue = Outputs['books']['revenue']['currencies'][number];

type Day = CurrencyRevenue['days'][number];

export function sumDays(days: readonly Day[], figure: keyof Omit<Day, 'day' | 'currency'>): number {
  return days.reduce((sum, day) => sum + day[figure], 0);
}
