'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Skeleton } from '@/components/ui/skeleton';
import { colourOf, type PlotProps, type Point } from './chart-types';
import { usePlot } from './use-plot';

/** A chart over any row of points, with its legend. */
export function Chart(props: PlotProps & { points: readonly Point[] }) {
  const t = useTranslations('charts');
  const [frame, setFrame] = useState<Element | null>(null);
  const Plot = usePlot(frame);
  const series = props.series.filter(({ values }) => values.some((value) => value !== null));

  if (series.length === 0) {
    return (
      <p className="grid h-56 place-items-center rounded-lg bg-canvas text-muted">{t('noData')}</p>
    );
  }

  return (
    <figure aria-label={props.label} className="min-w-0">
      <div ref={setFrame} className="h-52">
        {Plot ? <Plot {...props} series={series} /> : <Skeleton className="h-full bg-subtle" />}
      </div>
      <figcaption className="flex min-h-4 flex-wrap gap-x-4 gap-y-1 text-muted text-xs">
        {series.map((one, index) => (
          <span key={one.name} className="flex items-center gap-1.5">
            <span
              className="w-3.5 border-t-2"
              style={{
                borderColor: colourOf(one, index),
                borderStyle: one.previous ? 'dashed' : 'solid',
              }}
            />
            {one.name}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
