export type Grain = 'minute' | 'hour' | 'day';

export type Series = {
  name: string;
  /** One for each point. Null is a gap, never a zero. */
  values: readonly (number | null)[];
  /** Drawn dashed and grey, as the previous period. */
  previous?: boolean;
  /** For what is bad news whatever its place among the series. */
  tone?: 'danger';
};

export type PlotProps = {
  /** Names the chart for screen readers. */
  label: string;
  series: readonly Series[];
  /** A value with its unit, for the tooltip and, unless `formatTick` is given, the axis. */
  format: (value: number) => string;
  formatTick?: (value: number) => string;
  shape?: 'line' | 'bars' | 'stack';
  /** Keeps the axis to whole numbers. */
  whole?: boolean;
  /** The top of the axis, such as 1 for shares. */
  most?: number;
  /** A click on the point with this index. Give the keyboard a link to the same place. */
  onPick?: (index: number) => void;
  /** A horizontal line, such as a budget. */
  target?: { value: number; label: string };
};

/** A place on the horizontal axis. */
export type Point = { tick: string; title: string; marker?: string };

const palette = ['accent', 'success', 'warning', 'info', 'danger', 'muted'];

export function colourOf(series: Series, index: number): string {
  const name = series.previous ? 'control' : (series.tone ?? palette[index % palette.length]);
  return `var(--color-${name})`;
}
