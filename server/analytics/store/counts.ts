import { ch, type Sql } from '@/server/core/clickhouse/sql';
import { DAY, HOUR, MINUTE } from '@/server/core/clock';
import { startKinds, startTargetMs } from '@/server/core/telemetry/vocabulary';
import { crashedLaunchChanges } from './crashed-launches';
import { bucketOf } from './histogram';
import { atLevel, levels } from './levels';
import { keptDays, minutesKeptMs } from './limits';
import { eventsOf, type Step } from './step';
import { sessionSlots, slots, startSlots } from './traffic-counts';

/*
 * | Series            | Period | Name           | Slots                                     |
 * | ----------------- | ------ | -------------- | ----------------------------------------- |
 * | minute, hour, day | Such   |                | `traffic-counts.ts`. No histograms by minute |
 * | programs          | Day    | A program's id | The same, with no histograms               |
 * | pages             | Day    | The path       | 0 for views                               |
 * | sources           | Day    | The source     | Launches by scene, with 0 for none        |
 * | sessions          | Day    |                | `sessionSlots`                            |
 */
export type TrafficSeries = 'minute' | 'hour' | 'day';
export type CountSeries = TrafficSeries | 'programs' | 'pages' | 'sources' | 'sessions';

const starts = startKinds.map(startSlots);

const plainSlots = [
  ...Object.values(slots),
  ...starts.flatMap(({ count, sum, slow }) => [count, sum, slow]),
];

const ofStart = (values: number[]) => ch`${values}[indexOf(${startKinds}, start)]`;
const startSlot = (slot: keyof (typeof starts)[number]) => ofStart(starts.map((one) => one[slot]));
const vector = (indexes: Sql, amounts: Sql) =>
  ch`CAST((${indexes}, ${amounts}), 'Tuple(Array(UInt16), Array(Int64))')`;

const place = ch`superappId, appid, isPlugin, day, version, platform, container, signedIn`;

/** What each event adds, by the kind of series that it adds to. */
function factsOf(step: Step): Sql {
  const bucket = bucketOf(ch`durationMs`);
  const isSlow = ch`durationMs > ${ofStart(startKinds.map((kind) => startTargetMs[kind]))}`;
  const ofLaunch = vector(
    ch`[${slots.launch}, ${startSlot('count')}, ${startSlot('sum')}, ${startSlot('slow')}, ${startSlot('histogram')} + ${bucket}]`,
    ch`[1, 1, durationMs, ${isSlow}, 1]`,
  );
  const ofSession = vector(
    ch`[${sessionSlots.count}, ${sessionSlots.sum}, ${sessionSlots.histogram} + ${bucket}]`,
    ch`[1, durationMs, 1]`,
  );
  const one = (slot: Sql | number) => vector(ch`[${slot}]`, ch`[1]`);
  const ofType = ch`transform(type, ${Object.keys(slots)}, ${Object.values(slots)}, 0)`;

  return ch`
    SELECT ${place}, at, 'traffic' AS kind, '' AS label, if(type = 'launch', ${ofLaunch}, ${one(ofType)}) AS added
    FROM ${eventsOf(step)} WHERE type IN ('launch', 'crash', 'error', 'page')
    UNION ALL
    SELECT ${place}, at, 'traffic', '', ${vector(ch`[${slots.crashedLaunch}]`, ch`[amount]`)}
    FROM ${crashedLaunchChanges(step)}
    UNION ALL
    SELECT ${place}, 0, multiIf(type = 'page', 'pages', type = 'launch', 'sources', 'sessions'),
      if(type = 'page', path, source), if(type = 'session', ${ofSession}, ${one(ch`scene`)})
    FROM ${eventsOf(step)} WHERE type IN ('page', 'launch', 'session')`;
}

/** Each rollup that a kind of fact adds to: its series, whether it is a superapp's, and its level. */
const rollups = (() => {
  const { program, superapp } = levels.counts;
  const of = (kind: string, series: CountSeries, own: string[], superapps: string[]) => [
    ...own.map((level) => ch`(${kind}, ${series}, false, ${level})`),
    ...superapps.map((level) => ch`(${kind}, ${series}, true, ${level})`),
  ];

  return [
    ...(['minute', 'hour', 'day'] as const).flatMap((one) => of('traffic', one, program, superapp)),
    ...of('traffic', 'programs', [], ['']),
    ...of('pages', 'pages', program, []),
    ...of('sources', 'sources', program, superapp),
    ...of('sessions', 'sessions', program, superapp),
  ];
})();

/** The rows that a step adds to `counts`. It reads `launches` as that was before the step. */
export function countsOf(step: Step): Sql {
  const minutesFrom = step.now - minutesKeptMs;
  const detailFrom = step.now - keptDays.hourlyDetail * DAY;

  return ch`
    SELECT series, if(isSuperapp, superappId, appid) AS scope, level,
      multiIf(series = 'minute', intDiv(time, ${MINUTE}), series = 'hour', intDiv(time, ${HOUR}), day) AS period,
      ${atLevel(ch`level`, 'version', ch`version`)} AS ofVersion,
      ${atLevel(ch`level`, 'platform', ch`platform`)} AS ofPlatform,
      ${atLevel(ch`level`, 'container', ch`container`)} AS ofContainer,
      if(series = 'programs', appid, label) AS name, signedIn, ${step.upTo},
      sumMap(if(series IN ('minute', 'programs'), plain, whole))
    FROM (
      SELECT ${place}, kind, label, at - at % if(at > ${minutesFrom}, ${MINUTE}, ${HOUR}) AS time,
        sumMap(added) AS whole, sumMapFiltered(${plainSlots})(added) AS plain
      FROM (${factsOf(step)})
      GROUP BY ALL
    )
    ARRAY JOIN arrayFilter(one -> one.1 = kind, ${rollups}) AS rollup
    WHERE NOT ((rollup.3 AS isSuperapp) AND isPlugin AND (rollup.2 AS series) != 'programs')
      AND (series != 'minute' OR time > ${minutesFrom})
      AND (series != 'hour' OR (rollup.4 AS level) = '' OR time > ${detailFrom})
    GROUP BY ALL`;
}
