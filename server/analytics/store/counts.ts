import { ch, identifier, list, type Sql } from '@/server/core/clickhouse/sql';
import { DAY, HOUR, MINUTE } from '@/server/core/clock';
import { startKinds, startTargetMs } from '@/server/core/telemetry/vocabulary';
import { crashedLaunchChanges } from './crashed-launches';
import { bucketOf } from './histogram';
import { atLevel, levels } from './levels';
import { keptDays, minutesKeptMs } from './limits';
import { eventsOf, type Step } from './step';
import { sessionSlots, slots, startSlots } from './traffic-counts';

/*
 * | Series            | Period    | Name           | Slots                                          |
 * | ----------------- | --------- | -------------- | ---------------------------------------------- |
 * | minute, hour, day | As named  |                | `traffic-counts.ts`. No histogram by minute    |
 * | programs          | A day     | A program's id | The same, with no histogram                    |
 * | pages             | A day     | The path       | 0 for views                                    |
 * | sources           | A day     | The source     | Launches by scene, with 0 for none             |
 * | sessions          | A day     |                | `sessionSlots`                                 |
 */
export type TrafficSeries = 'minute' | 'hour' | 'day';
export type CountSeries = TrafficSeries | 'programs' | 'pages' | 'sources' | 'sessions';

const starts = startKinds.map(startSlots);

const plainSlots = [
  ...Object.values(slots),
  ...starts.flatMap(({ count, sum, slow }) => [count, sum, slow]),
];

const ofStart = (values: number[]) => ch`${values}[indexOf(${startKinds}, start)]`;

const place = ch`superappId, appid, isPlugin, day, version, platform, container, signedIn`;

/** The step's events, gathered where they differ in nothing that a rollup tells apart. */
function talliesOf(step: Step, crashed: string[], time: Sql): Sql {
  const events = eventsOf(
    step,
    ['type', 'at', 'day', 'version', 'start', 'path', 'source', 'scene', 'durationMs'],
    ch`type NOT IN ('custom', 'log', 'request')`,
  );
  const tallies = ch`
    SELECT superappId, appid, isPlugin, day, version, platform, container, user != '' AS signedIn,
      ${time} AS time, type, start, if(type = 'page', path, source) AS label, scene,
      ${bucketOf(ch`durationMs`)} AS bucket, toInt64(count()) AS amount,
      toInt64(sum(durationMs)) AS totalMs,
      toInt64(countIf(durationMs > ${ofStart(startKinds.map((kind) => startTargetMs[kind]))})) AS slow
    FROM ${events} GROUP BY ALL`;
  if (crashed.length === 0) return tallies;

  return ch`${tallies} UNION ALL
    SELECT ${place}, ${time}, 'crashedLaunch', '', '', 0, 0, amount, 0, 0
    FROM ${crashedLaunchChanges(step, crashed)}`;
}

/** From a start kind's first slot. */
const offsets = startSlots(startKinds[0]);
const startSlot = (name: keyof typeof offsets) => ch`base + ${offsets[name] - offsets.count}`;

/** What a tally adds to each kind of series: its slots, and their amounts. */
const added = ch`
  CAST(multiIf(
    kind = 'sessions', [${sessionSlots.count}, ${sessionSlots.sum}, ${sessionSlots.histogram} + bucket],
    kind != 'traffic', [scene],
    type = 'launch', [${slots.launch}, base, ${startSlot('sum')}, ${startSlot('slow')}, ${startSlot('histogram')} + bucket],
    [transform(type, ${Object.keys(slots)}, ${Object.values(slots)}, 0)]), 'Array(UInt16)'),
  multiIf(
    kind = 'sessions', [amount, totalMs, amount],
    kind = 'traffic' AND type = 'launch', [amount, amount, totalMs, slow, amount],
    [amount])`;

const kindsOfType = ch`multiIf(
  type = 'launch', ['traffic', 'sources'], type = 'page', ['traffic', 'pages'],
  type = 'session', ['sessions'], ['traffic'])`;

/** Each rollup, with the kind of tally that adds to it. */
const rollups = (() => {
  const { program, superapp } = levels.counts;
  const of = (kind: string, series: CountSeries, own: string[], superapps: string[]) => [
    ...own.map((level) => ({ kind, series, level, isSuperapp: false })),
    ...superapps.map((level) => ({ kind, series, level, isSuperapp: true })),
  ];

  return [
    ...(['minute', 'hour', 'day'] as const).flatMap((one) => of('traffic', one, program, superapp)),
    ...of('traffic', 'programs', [], ['']),
    ...of('pages', 'pages', program, []),
    ...of('sources', 'sources', program, superapp),
    ...of('sessions', 'sessions', program, superapp),
  ];
})();

type Rollup = (typeof rollups)[number];

/** In a query, `rollup` is a place in that list. */
const rollupColumns = (['series', 'level', 'isSuperapp'] as const).map(
  (name) => ch`${rollups.map((rollup) => rollup[name])}[rollup] AS ${identifier(name)}`,
);

const placesOf = (kind: string, isKept: (rollup: Rollup) => boolean = () => true) =>
  rollups.flatMap((rollup, index) => (rollup.kind === kind && isKept(rollup) ? index + 1 : []));

const isCoarse = ({ series, level }: Rollup) =>
  series !== 'minute' && (series !== 'hour' || level === '');

/** The rows that a step adds to `counts`. It reads `launches` as that was before the step. */
export function countsOf(step: Step, crashed: string[]): Sql {
  const minutesFrom = step.now - minutesKeptMs;
  const detailFrom = step.now - keptDays.hourlyDetail * DAY;
  const time = ch`at - at % if(at > ${minutesFrom}, ${MINUTE}, ${HOUR})`;

  const rollupsOfCell = ch`multiIf(
    kind = 'pages', ${placesOf('pages')}, kind = 'sources', ${placesOf('sources')},
    kind = 'sessions', ${placesOf('sessions')},
    since > ${minutesFrom}, ${placesOf('traffic')},
    since > ${detailFrom}, ${placesOf('traffic', ({ series }) => series !== 'minute')},
    ${placesOf('traffic', isCoarse)})`;

  return ch`
    WITH ${list(rollupColumns)}
    SELECT series, if(isSuperapp, superappId, appid) AS scope, level,
      multiIf(series = 'minute', intDiv(since, ${MINUTE}), series = 'hour', intDiv(since, ${HOUR}), day) AS period,
      ${atLevel(ch`level`, 'version', ch`version`)} AS ofVersion,
      ${atLevel(ch`level`, 'platform', ch`platform`)} AS ofPlatform,
      ${atLevel(ch`level`, 'container', ch`container`)} AS ofContainer,
      if(series = 'programs', appid, ownName) AS name, signedIn, ${step.upTo},
      sumMap(if(series IN ('minute', 'programs'), plain, whole))
    FROM (
      WITH ${ofStart(starts.map(({ count }) => count))} AS base, (${added}) AS added
      SELECT ${place}, if(kind = 'traffic', time, 0) AS since, kind,
        if(kind = 'traffic', '', label) AS ownName,
        sumMap(added) AS whole, sumMapFiltered(${plainSlots})(added) AS plain
      FROM (${talliesOf(step, crashed, time)}) ARRAY JOIN ${kindsOfType} AS kind
      GROUP BY ALL
    )
    ARRAY JOIN ${rollupsOfCell} AS rollup
    WHERE NOT (isSuperapp AND isPlugin AND series != 'programs')
    GROUP BY ALL`;
}
