import { defineList } from '@/components/ui/table/define-list';
import { type RangePreset, rangePresets } from '@/server/core/calendar/vocabulary';

export type RangeInput = { range: RangePreset } | { from: string; to: string };

type SearchParams = Record<string, string | string[] | null | undefined>;

const rangeParams = defineList({ filters: { range: rangePresets, from: 'date', to: 'date' } });

/** The range in a URL, as input for a query that takes `rangeFields`. */
export function parseRange(searchParams: SearchParams): RangeInput {
  const { range = '30d', from, to } = rangeParams.parse(searchParams);
  return from && to ? { from, to } : { range };
}
