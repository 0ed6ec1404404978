'use client';

import { useFormatter } from 'next-intl';
import { Chart } from './chart';
import type { Grain, PlotProps } from './chart-types';

export type Timeline = {
  grain: Grain;
  /** When each point begins, in milliseconds. A day is given as midnight UTC of its date. */
  times: readonly number[];
  /** The zone in which hours and minutes are shown. */
  timeZone?: string;
  /** Such as releases. Each `at` is one of `times`. */
  markers?: readonly { at: number; label: string }[];
};

const clock = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
const date = { month: 'short', day: 'numeric' } as const;

export function TimeSeries({
  grain,
  times,
  timeZone,
  markers = [],
  ...plot
}: PlotProps & Timeline) {
  const format = useFormatter();
  const isDaily = grain === 'day';
  const zone = isDaily ? 'UTC' : timeZone;

  const points = times.map((at) => ({
    tick: format.dateTime(at, { ...(isDaily ? date : clock), timeZone: zone }),
    title: format.dateTime(at, {
      ...date,
      weekday: 'short',
      ...(!isDaily && clock),
      timeZone: zone,
    }),
    marker: markers.findLast((marker) => marker.at === at)?.label,
  }));

  return <Chart {...plot} points={points} />;
}
