import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch } from '@/server/core/clickhouse/sql';
import { DAY } from '@/server/core/clock';
import { countsOf } from './counts';
import { findCrashed, launchesOf } from './crashed-launches';
import { deviceCountsOf, visitsOf } from './device-counts';
import { keptDays } from './limits';
import { userKeyOf } from './schema';
import { dateOfTime, eventsOf, insertFrom, insertOnce, type Step } from './step';

const idsOf = (step: Step) =>
  ch`SELECT stamp, key, ${dateOfTime(step.now)} FROM ${eventsOf(step, ['stamp', 'key'])}`;

const requestFields = ['host', 'method', 'status', 'error', 'durationMs'] as const;
const sharedFields = ['type', 'at', 'version', 'path', 'name', 'data', ...requestFields] as const;

/** A request's device is never asked for. A custom event's properties go when its user is erased. */
const rawEventsOf = (step: Step) => ch`
  SELECT appid, type, at, if(type = 'request', 0, sipHash64(device)), user != '', version, platform,
    container, multiIf(type = 'page', path, type = 'request', route, name), data,
    if(empty(data), 0, ${userKeyOf(ch`user`)}), host, method, status, error, durationMs,
    ${step.upTo}, ${dateOfTime(step.now)}
  FROM ${eventsOf(step, [...sharedFields, 'route'], ch`type IN ('page', 'custom', 'request')`)}`;

const tracesOf = (step: Step) => ch`
  SELECT appid, type = 'log', launchId, at, type, ${userKeyOf(ch`user`)}, version, platform,
    container, start, durationMs, scene, source, path, message, stack, name, data, level, method,
    host, status, error, if(type IN ('launch', 'page'), 0, turn), ${step.upTo}, ${dateOfTime(step.now)}
  FROM ${eventsOf(
    step,
    [...sharedFields, 'launchId', 'start', 'scene', 'source', 'message', 'stack', 'level', 'turn'],
    ch`notEmpty(launchId) AND at > ${step.now - keptDays.traces * DAY}`,
  )}`;

/** None is left running, so that a failed step is not repeated beside its own rest. */
export async function allEnded(tasks: Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(tasks);
  await Promise.all(tasks);
}

/**
 * Fills ClickHouse's tables from a step's part of the inbox. It may be repeated after a failure at
 * any point: a history changes only once the counts that were worked out from it are stored.
 */
export function deriveTables(store: ClickHouse, step: Step): Promise<void> {
  return allEnded([
    findCrashed(store, step)
      .then((crashed) => insertOnce(store, 'counts', step, countsOf(step, crashed)))
      .then(() => insertFrom(store, 'launches', launchesOf(step))),
    insertOnce(store, 'device_counts', step, deviceCountsOf(step)).then(() =>
      insertFrom(store, 'visits', visitsOf(step)),
    ),
    insertOnce(store, 'events', step, rawEventsOf(step)),
    insertOnce(store, 'traces', step, tracesOf(step)),
    insertFrom(store, 'ids', idsOf(step)),
  ]);
}
