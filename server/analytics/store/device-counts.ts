import { ch, identifier, list, type Sql } from '@/server/core/clickhouse/sql';
import { retentionOffsets } from '../usage/vocabulary';
import { atLevel, levels } from './levels';
import { keptDays } from './limits';
import { eventsOf, isIn, type Step } from './step';

/*
 * Distinct devices are counted exactly, without sets of them. Each day's count is split by how many
 * days earlier the device was last seen. A range then counts a device on the one day whose previous
 * visit lies before the range.
 *
 * | Series          | Day                | Slot                                  |
 * | --------------- | ------------------ | ------------------------------------- |
 * | active, crashed | Of the visit       | Days since the previous such visit    |
 * | retained        | The device's first | Days after that on which it came back |
 * | latest          | The device's last  | 0                                     |
 */
export type DeviceSeries = 'active' | 'crashed' | 'retained' | 'latest';

/** Stands for a first visit, and for any gap that is longer than the longest range. */
const longGap = keptDays.figures + 1;

const lastOffset = Math.max(...retentionOffsets);

/** The step's events as visits, with the device's platform. Those to a superapp have no version. */
const freshVisits = (step: Step) => ch`
  SELECT sipHash64(device) AS deviceKey, scope, day, ofVersion, container, signedIn,
    min(earliest) AS firstAt, max(latest) AS lastAt, max(hasCrashed) AS crashed, platform
  FROM (
    SELECT device, superappId, appid, isPlugin, day, version, platform, container, user != '' AS signedIn,
      min(at) AS earliest, max(at) AS latest, max(type = 'crash') AS hasCrashed
    FROM ${eventsOf(step, ['type', 'at', 'day', 'version'])} GROUP BY ALL
  )
  ARRAY JOIN [appid, superappId] AS scope, [version, ''] AS ofVersion
  WHERE NOT (isPlugin AND ofVersion = '')
  GROUP BY ALL`;

/** The rows that a step adds to `visits`. */
export const visitsOf = (step: Step) => ch`SELECT * EXCEPT platform FROM (${freshVisits(step)})`;

/** As one number, a time and a tie-break that is the same whatever order the events came in. */
const moment = (at: Sql) =>
  ch`${at} * ${2 ** 20} + toInt64(cityHash64(ofVersion, container) % ${2 ** 20})`;

/** The whole history of each device in the step, before it and after it, for each version and container. */
const historiesOf = (step: Step) => ch`
  SELECT deviceKey, scope, ofVersion, container, signedIn, max(platform) AS onPlatform,
    max(isOld) AS isKnown, min(if(isOld, ${2 ** 30}, day)) AS changedFrom,
    groupArrayIf(day, isOld) AS oldDays, groupArray(day) AS allDays,
    groupArrayIf(day, isOld AND crashed) AS oldCrashes, groupArrayIf(day, crashed) AS allCrashes,
    minIf(firstAt, isOld) AS oldFirst, argMinIf(day, firstAt, isOld) AS oldFirstDay,
    min(firstAt) AS allFirst, argMin(day, firstAt) AS allFirstDay,
    maxIf(lastAt, isOld) AS oldLast, argMaxIf(day, lastAt, isOld) AS oldLastDay,
    max(lastAt) AS allLast, argMax(day, lastAt) AS allLastDay
  FROM (
    SELECT *, false AS isOld FROM (${freshVisits(step)})
    UNION ALL
    SELECT *, '', true FROM visits WHERE device IN (SELECT sipHash64(device) FROM inbox WHERE ${isIn(step)})
  )
  GROUP BY deviceKey, scope, ofVersion, container, signedIn`;

/** A sighting is a day, a version and a container, as one text. Neither of those has a space. */
const sightingOf = (name: string) => ch`
  concat(${identifier(`${name}Day`)}, ' ', ofVersion, ' ', container) AS ${identifier(`${name}Seen`)},
  ${moment(identifier(name))} AS ${identifier(`${name}Moment`)}`;

const sorted = (days: Sql) => ch`arraySort(groupUniqArrayArray(${days}))`;

const gapsOf = (days: Sql) =>
  ch`arrayMap(gap -> if(gap BETWEEN 1 AND ${longGap}, gap, ${longGap}), arrayDifference(${days}))`;

/**
 * The rows that a step adds to `device_counts`: what each device's history adds after the step, less
 * what it added before. So events may come in any order. It reads `visits` as that was before the step.
 */
export function deviceCountsOf(step: Step): Sql {
  const { program, superapp } = levels.devices;

  // Each device's history, as each level and audience sees it, if the step changes that.
  const changed = ch`
    SELECT scope, onlySignedIn, level,
      ${atLevel(ch`level`, 'version', ch`ofVersion`)} AS levelVersion,
      ${atLevel(ch`level`, 'container', ch`container`)} AS levelContainer,
      max(onPlatform) AS platform, max(ofVersion != '') AS isProgram, min(changedFrom) AS since,
      ${sorted(ch`oldDays`)} AS daysBefore, ${sorted(ch`allDays`)} AS daysAfter,
      ${sorted(ch`oldCrashes`)} AS crashesBefore, ${sorted(ch`allCrashes`)} AS crashesAfter,
      argMinIf(oldFirstSeen, oldFirstMoment, isKnown AND level = 'p') AS firstBefore,
      argMinIf(allFirstSeen, allFirstMoment, level = 'p') AS firstAfter,
      argMaxIf(oldLastSeen, oldLastMoment, isKnown AND level = 'p') AS lastBefore,
      argMaxIf(allLastSeen, allLastMoment, level = 'p') AS lastAfter
    FROM (SELECT *, ${list(['oldFirst', 'allFirst', 'oldLast', 'allLast'].map(sightingOf))} FROM (${historiesOf(step)}))
    ARRAY JOIN if(ofVersion = '', ${superapp}, ${program}) AS level
    ARRAY JOIN if(signedIn, [false, true], [false]) AS onlySignedIn
    GROUP BY deviceKey, scope, onlySignedIn, level, levelVersion, levelContainer
    HAVING platform != '' AND (daysBefore != daysAfter OR crashesBefore != crashesAfter
      OR firstBefore != firstAfter OR lastBefore != lastAfter)`;

  // Each series before and after, from the day that changed. Devices that agree in that go on as one row.
  const sides = ch`
    SELECT scope, onlySignedIn, level, levelVersion, levelContainer, platform, isProgram, series, seen,
      arraySlice(days, -countEqual(arrayMap(day -> day >= since, days), 1) - 1) AS recent, since,
      sum(amount) AS total
    FROM (${changed})
    ARRAY JOIN ['active', 'active', 'crashed', 'crashed', 'retained', 'retained', 'latest', 'latest'] AS series,
      [daysBefore, daysAfter, crashesBefore, crashesAfter, daysBefore, daysAfter, [0], [0]] AS days,
      ['', '', '', '', firstBefore, firstAfter, lastBefore, lastAfter] AS seen,
      [-1, 1, -1, 1, -1, 1, -1, 1] AS amount
    WHERE notEmpty(days) AND (seen != '' OR series IN ('active', 'crashed'))
    GROUP BY ALL HAVING total != 0`;

  return ch`
    WITH splitByChar(' ', seen) AS parts, toInt32OrZero(parts[1]) AS seenDay
    SELECT series, scope, onlySignedIn, outLevel, if(seen = '', day, seenDay) AS ofDay,
      ${atLevel(ch`outLevel`, 'version', ch`if(seen = '', levelVersion, parts[2])`)} AS outVersion, platform,
      ${atLevel(ch`outLevel`, 'container', ch`if(seen = '', levelContainer, parts[3])`)} AS outContainer,
      multiIf(seen = '', gap, series = 'retained', day - seenDay, 0) AS slot, sum(total) AS devices,
      ${step.upTo}
    FROM (${sides})
    ARRAY JOIN recent AS day, ${gapsOf(ch`recent`)} AS gap
    ARRAY JOIN multiIf(seen = '', [level], isProgram, ${program}, ${superapp}) AS outLevel
    WHERE series = 'latest' OR day >= since AND (seen = '' OR slot BETWEEN 0 AND ${lastOffset})
    GROUP BY ALL HAVING devices != 0`;
}
