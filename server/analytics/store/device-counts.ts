import { ch, type Sql } from '@/server/core/clickhouse/sql';
import { retentionOffsets } from '../usage/vocabulary';
import { atLevel, levels } from './levels';
import { keptDays } from './limits';
import { eventsOf, type Step } from './step';

/*
 * Distinct devices are counted exactly, without sets of them. Each day's count is split by how many
 * days earlier the device was last seen. A range then counts a device on the one day whose previous
 * visit lies before the range.
 *
 * | Series          | Day               | Slot                                  |
 * | --------------- | ----------------- | ------------------------------------- |
 * | active, crashed | Of the visit      | Days since the previous such visit    |
 * | retained        | The device's first | Days after that on which it came back |
 * | latest          | The device's last | 0                                     |
 */
export type DeviceSeries = 'active' | 'crashed' | 'retained' | 'latest';

/** Stands for a first visit, and for any gap that is longer than the longest range. */
const longGap = keptDays.figures + 1;

const lastOffset = Math.max(...retentionOffsets);

/** The step's events as visits, with the device's platform. Those to a superapp have no version. */
const freshVisits = (step: Step) => ch`(
  SELECT device, scope, day, if(scope = appid, version, '') AS ofVersion, container, signedIn,
    min(at) AS firstAt, max(at) AS lastAt, max(type = 'crash') AS crashed,
    platform
  FROM ${eventsOf(step)} ARRAY JOIN if(isPlugin, [appid], [appid, superappId]) AS scope
  GROUP BY ALL)`;

/** The rows that a step adds to `visits`. */
export const visitsOf = (step: Step) => ch`SELECT * EXCEPT platform FROM ${freshVisits(step)}`;

/** The whole history of each device in the step, before it and after it, for each version and container. */
const historiesOf = (step: Step) => ch`(
  SELECT device, scope, ofVersion, container, signedIn, max(platform) AS onPlatform,
    max(isOld) AS isKnown, minIfOrNull(day, NOT isOld) AS changedFrom,
    groupArrayIf(day, isOld) AS oldDays, groupArray(day) AS allDays,
    groupArrayIf(day, isOld AND crashed) AS oldCrashes, groupArrayIf(day, crashed) AS allCrashes,
    minIf((firstAt, day), isOld) AS oldFirst, min((firstAt, day)) AS allFirst,
    maxIf((lastAt, day), isOld) AS oldLast, max((lastAt, day)) AS allLast
  FROM (
    SELECT *, false AS isOld FROM ${freshVisits(step)}
    UNION ALL
    SELECT *, '', true FROM visits
    WHERE device IN (SELECT device FROM ${eventsOf(step)})
  )
  GROUP BY ALL)`;

/** A sighting is a day, a version and a container. */
const sightingBy = (moment: Sql) =>
  ch`(${moment}.2, ofVersion, container), (${moment}, ofVersion, container)`;

const sorted = (days: Sql) => ch`arraySort(groupUniqArrayArray(${days}))`;

/* A change is a series, a sighting, a slot and an amount. Those before `since` would cancel out. */

const gaps = (series: DeviceSeries, days: Sql, amount: number) => ch`
  arrayFilter(one -> one.2.1 >= since, arrayMap(
    (day, gap) -> (${series}, (day, levelVersion, levelContainer), if(gap BETWEEN 1 AND ${longGap}, gap, ${longGap}), ${amount}),
    ${days}, arrayDifference(${days})))`;

const returns = (first: Sql, days: Sql, amount: number) => ch`
  arrayMap(day -> ('retained', ${first}, day - ${first}.1, ${amount}), arrayFilter(
    day -> level = 'p' AND day - ${first}.1 BETWEEN 0 AND ${lastOffset}
      AND (day >= since OR firstBefore != firstAfter),
    ${days}))`;

const latest = (last: Sql, amount: number, exists: Sql) =>
  ch`if(level = 'p' AND ${exists}, [('latest', ${last}, 0, ${amount})], [])`;

/**
 * The rows that a step adds to `device_counts`: what each device's history adds after the step, less
 * what it added before. So events may come in any order. It reads `visits` as that was before the step.
 */
export function deviceCountsOf(step: Step): Sql {
  const { program, superapp } = levels.devices;

  return ch`
    SELECT change.1 AS series, scope, onlySignedIn, outLevel, change.2.1 AS ofDay,
      ${atLevel(ch`outLevel`, 'version', ch`change.2.2`)} AS outVersion, platform,
      ${atLevel(ch`outLevel`, 'container', ch`change.2.3`)} AS outContainer,
      change.3 AS slot, sum(change.4) AS devices, ${step.upTo}
    FROM (
      SELECT device, scope, onlySignedIn, level,
        ${atLevel(ch`level`, 'version', ch`ofVersion`)} AS levelVersion,
        ${atLevel(ch`level`, 'container', ch`container`)} AS levelContainer,
        max(onPlatform) AS platform, max(ofVersion != '') AS isProgram, max(isKnown) AS wasKnown,
        assumeNotNull(min(changedFrom)) AS since,
        ${sorted(ch`oldDays`)} AS daysBefore, ${sorted(ch`allDays`)} AS daysAfter,
        ${sorted(ch`oldCrashes`)} AS crashesBefore, ${sorted(ch`allCrashes`)} AS crashesAfter,
        argMinIf(${sightingBy(ch`oldFirst`)}, isKnown) AS firstBefore,
        argMin(${sightingBy(ch`allFirst`)}) AS firstAfter,
        argMaxIf(${sightingBy(ch`oldLast`)}, isKnown) AS lastBefore,
        argMax(${sightingBy(ch`allLast`)}) AS lastAfter
      FROM ${historiesOf(step)}
      ARRAY JOIN if(ofVersion = '', ${superapp}, ${program}) AS level
      ARRAY JOIN if(signedIn, [false, true], [false]) AS onlySignedIn
      GROUP BY device, scope, onlySignedIn, level, levelVersion, levelContainer
      HAVING platform != '' AND (daysBefore != daysAfter OR crashesBefore != crashesAfter
        OR firstBefore != firstAfter OR lastBefore != lastAfter)
    )
    ARRAY JOIN arrayConcat(
      ${gaps('active', ch`daysBefore`, -1)}, ${gaps('active', ch`daysAfter`, 1)},
      ${gaps('crashed', ch`crashesBefore`, -1)}, ${gaps('crashed', ch`crashesAfter`, 1)},
      ${returns(ch`firstBefore`, ch`daysBefore`, -1)}, ${returns(ch`firstAfter`, ch`daysAfter`, 1)},
      ${latest(ch`lastBefore`, -1, ch`wasKnown`)}, ${latest(ch`lastAfter`, 1, ch`true`)}
    ) AS change
    ARRAY JOIN multiIf(change.1 IN ('active', 'crashed'), [level], isProgram, ${program}, ${superapp}) AS outLevel
    GROUP BY ALL
    HAVING devices != 0`;
}
