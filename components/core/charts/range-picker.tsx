'use client';

import { useTranslations } from 'next-intl';
import { parseAsString, useQueryStates } from 'nuqs';
import { Input, Select } from '@/components/ui/input';
import { presetDays, rangePresets } from '@/server/core/calendar/vocabulary';
import { parseRange, type RangeInput } from './range';

const parsers = { range: parseAsString, from: parseAsString, to: parseAsString };

const dayMs = 24 * 60 * 60 * 1000;
const daysAgo = (days: number) => new Date(Date.now() - days * dayMs).toISOString().slice(0, 10);

export function useRange(): RangeInput {
  const [params] = useQueryStates(parsers);
  return parseRange(params);
}

/** `shown` is the range that the server answered for, from which a custom one starts. */
export function RangePicker({ shown }: { shown?: { from: string; to: string } }) {
  const t = useTranslations('charts.range');
  const [params, setParams] = useQueryStates(parsers);
  const range = parseRange(params);

  function choose(value: string) {
    const days = 'range' in range ? presetDays[range.range] : 1;
    const { from, to } = shown ?? { from: daysAgo(days - 1), to: daysAgo(0) };

    if (value === 'custom') void setParams({ range: null, from, to });
    else void setParams({ range: value, from: null, to: null });
  }

  return (
    <div className="flex flex-wrap items-center gap-2">
      <Select
        aria-label={t('label')}
        className="w-40"
        value={'range' in range ? range.range : 'custom'}
        options={[...rangePresets, 'custom' as const].map((value) => ({ value, label: t(value) }))}
        onChange={(event) => choose(event.target.value)}
      />
      {'from' in range &&
        (['from', 'to'] as const).map((end) => (
          <Input
            key={end}
            type="date"
            aria-label={t(end)}
            className="w-40"
            defaultValue={range[end]}
            min="2000-01-01"
            onChange={({ target: { value, validity } }) => {
              if (value && validity.valid) void setParams({ [end]: value });
            }}
          />
        ))}
    </div>
  );
}
