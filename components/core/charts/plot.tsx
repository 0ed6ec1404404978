import {
  Area,
  Bar,
  CartesianGrid,
  ComposedChart,
  type DotItemDotProps,
  Line,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { colourOf, type PlotProps, type Point, type Series } from './chart-types';

type Props = PlotProps & { points: readonly Point[] };
type Row = { index: number };

const text = { fill: 'var(--color-muted)', fontSize: 11 };
const axis = { tick: text, tickLine: false, axisLine: false };

/** The only file that imports Recharts, so that it loads when a chart is first shown. */
export default function Plot(props: Props) {
  const {
    label,
    points,
    series,
    format,
    formatTick = format,
    shape,
    whole,
    target,
    onPick,
  } = props;
  const rows = points.map((_, index) => ({ index }));

  return (
    <ResponsiveContainer>
      <ComposedChart
        data={rows}
        barGap={0}
        aria-label={label}
        margin={{ top: 18, right: 16 }}
        style={onPick && { cursor: 'pointer' }}
        onClick={({ activeLabel }) => activeLabel !== undefined && onPick?.(Number(activeLabel))}
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          {...axis}
          dataKey="index"
          minTickGap={28}
          tickFormatter={(index: number) => points[index]?.tick ?? ''}
        />
        <YAxis
          {...axis}
          width="auto"
          niceTicks="snap125"
          allowDecimals={!whole}
          domain={[0, props.most ?? 'auto']}
          allowDataOverflow={props.most !== undefined}
          tickFormatter={(value: number) => formatTick(value)}
        />
        <Tooltip
          isAnimationActive={false}
          filterNull={false}
          cursor={{ stroke: 'var(--color-line-strong)' }}
          content={({ active, label: index }) =>
            active && <Readout {...props} index={Number(index)} />
          }
        />

        {series.map((one, index) => draw(one, index, shape))}

        {rows.map(({ index }) => {
          const marker = points[index]?.marker;
          if (!marker) return null;

          return (
            <ReferenceLine
              key={index}
              x={index}
              stroke="var(--color-control)"
              strokeDasharray="2 3"
              label={{ ...text, value: marker, position: 'top' }}
            />
          );
        })}
        {target && (
          <ReferenceLine
            y={target.value}
            ifOverflow="extendDomain"
            stroke="var(--color-danger)"
            strokeDasharray="4 4"
            label={{ ...text, value: target.label, position: 'insideTopLeft' }}
          />
        )}
      </ComposedChart>
    </ResponsiveContainer>
  );
}

function draw(series: Series, position: number, shape: Props['shape']) {
  const { name, values, previous } = series;
  const colour = colourOf(series, position);
  const shared = {
    name,
    dataKey: ({ index }: Row) => values[index] ?? null,
    isAnimationActive: false,
  };

  if (shape === 'bars' && !previous) {
    return <Bar key={name} {...shared} fill={colour} radius={[2, 2, 0, 0]} maxBarSize={32} />;
  }
  if (shape === 'stack' && !previous) {
    return <Area key={name} {...shared} stackId="all" stroke={colour} fill={colour} />;
  }

  // A value between two gaps has no line to be part of.
  function dot({ cx, cy, index }: DotItemDotProps) {
    const isAlone = values[index] != null && values[index - 1] == null && values[index + 1] == null;
    return isAlone ? <circle key={index} cx={cx} cy={cy} r={2.5} fill={colour} /> : null;
  }

  return (
    <Line
      key={name}
      {...shared}
      stroke={colour}
      strokeWidth={previous ? 1.25 : 2}
      strokeDasharray={previous ? '4 4' : undefined}
      dot={dot}
    />
  );
}

function Readout({ points, series, format, index }: Props & Row) {
  const point = points[index];
  if (!point) return null;

  return (
    <div role="status" className="rounded-lg border bg-raised px-3 py-2 text-xs shadow-overlay">
      <p className="mb-1 font-medium">{[point.title, point.marker].filter(Boolean).join(' · ')}</p>
      {series.map((one, position) => {
        const value = one.values[index];

        return (
          <p key={one.name} className="flex items-center gap-2">
            <span className="size-2 rounded-full" style={{ background: colourOf(one, position) }} />
            <span className="flex-1 pr-3 text-muted">{one.name}</span>
            <span className="tabular-nums">{value == null ? '—' : format(value)}</span>
          </p>
        );
      })}
    </div>
  );
}
