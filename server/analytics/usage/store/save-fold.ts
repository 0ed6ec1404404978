import { sql } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { prepared } from '@/server/core/db/prepared';
import { given } from '@/server/core/db/unnest';
import { addTo, decodeCounts, encodeCounts } from './counts';
import type { Fold, Rollup } from './fold';
import { levelsOf, nameOf, type RollupKey, type Segment, segmentAt } from './rollup-keys';
import { slots, startSlots } from './traffic-counts';

type Columns<Row> = Parameters<typeof given<Row>>[1];

const segmentColumns: Columns<{ key: Segment }> = {
  version: ['text', ({ key }) => key.version],
  platform: ['text', ({ key }) => key.platform],
  container: ['text', ({ key }) => key.container],
};

const keyColumns: Columns<Rollup> = {
  scope: ['text', ({ key }) => key.scope],
  series: ['text', ({ key }) => key.series],
  level: ['text', ({ key }) => key.level],
  period: ['int', ({ key }) => key.period],
  ...segmentColumns,
};

/** The names in a fold's maps are two ids with a space between them. */
export const idPair: Columns<string> = {
  owner: ['text', (name) => name.slice(0, name.indexOf(' '))],
  id: ['uuid', (name) => name.slice(name.indexOf(' ') + 1)],
};

async function saveRollups(db: Queryable, changes: Rollup[]) {
  const keyNames = sql.raw(Object.keys(keyColumns).join(', '));

  // With a limit the planner must look each row up, even while it believes the table to be small.
  const stored = await prepared(db).execute<RollupKey & { counts: Buffer }>(sql`
    select stored.* from ${given(changes, keyColumns)},
    lateral (
      select * from analytics_rollups
      where (${keyNames}) = (given.scope, given.series, given.level, given.period, given.version,
        given.platform, given.container)
      limit 1
    ) stored`);
  const storedCounts = new Map(stored.map((row) => [nameOf(row), row.counts]));

  function merged({ key, counts }: Rollup): string {
    const before = storedCounts.get(nameOf(key));
    if (before) decodeCounts(before, (index, count) => addTo(counts, index, count));
    return encodeCounts(counts).toString('base64');
  }

  await prepared(db).execute(sql`
    insert into analytics_rollups (${keyNames}, counts)
    select ${keyNames}, decode(counts, 'base64')
    from ${given(changes, { ...keyColumns, counts: ['text', merged] })}
    on conflict (${keyNames}) do update set counts = excluded.counts`);
}

async function saveDevices(db: Queryable, { devices }: Fold) {
  await prepared(db).execute(sql`
    insert into analytics_devices (scope, device, history, last_day)
    select owner, id, history::jsonb, last_day
    from ${given([...devices.keys()], {
      ...idPair,
      history: ['text', (name) => JSON.stringify(devices.get(name))],
      last_day: ['int', (name) => devices.get(name)?.last.day],
    })}
    on conflict (device, scope)
    do update set history = excluded.history, last_day = excluded.last_day`);
}

async function saveCrashedLaunches(db: Queryable, { crashedLaunches }: Fold) {
  if (crashedLaunches.size === 0) return;

  await prepared(db).execute(sql`
    insert into analytics_crashed_launches (appid, id, place, at)
    select owner, id, place::jsonb, to_timestamp(at / 1000)
    from ${given([...crashedLaunches.keys()], {
      ...idPair,
      place: ['text', (name) => JSON.stringify(crashedLaunches.get(name))],
      at: ['float8', (name) => crashedLaunches.get(name)?.at],
    })}
    on conflict (id, appid) do update set place = excluded.place`);
}

async function savePageViews(db: Queryable, fold: Fold) {
  type Views = { appid: string; level: string; day: number; key: Segment; path: string };
  const rows = new Map<string, Views & { views: number }>();

  for (const { appid, place, pages } of fold.traffic) {
    for (const level of levelsOf('program', 'day')) {
      const key = segmentAt(level, place);
      const prefix = nameOf({ scope: appid, series: 'day', level, period: place.day, ...key });

      for (const [path, views] of pages) {
        const name = `${prefix} ${path}`;
        const sum = views + (rows.get(name)?.views ?? 0);
        rows.set(name, { appid, level, day: place.day, key, path, views: sum });
      }
    }
  }
  if (rows.size === 0) return;

  await prepared(db).execute(sql`
    insert into analytics_page_views as stored
      (appid, level, day, version, platform, container, path, views)
    select * from ${given([...rows.values()], {
      appid: ['text', (row) => row.appid],
      level: ['text', (row) => row.level],
      day: ['int', (row) => row.day],
      ...segmentColumns,
      path: ['text', (row) => row.path],
      views: ['bigint', (row) => row.views],
    })}
    on conflict on constraint analytics_page_views_pk
    do update set views = stored.views + excluded.views`);
}

async function saveProgramDays(db: Queryable, fold: Fold) {
  const cold = [startSlots('download'), startSlots('cached')];
  const sumOf = (indexes: number[]): Columns<Fold['traffic'][number]>[string] => [
    'bigint',
    ({ counts }) => indexes.reduce((sum, index) => sum + (counts.get(index) ?? 0), 0),
  ];

  await prepared(db).execute(sql`
    insert into analytics_program_days as stored
      (superapp_id, appid, day, launches, crashed_launches, cold_starts, slow_starts)
    select ${fold.superappId}, appid, day, sum(launches), sum(crashed), sum(cold), sum(slow)
    from ${given(fold.traffic, {
      appid: ['text', (cell) => cell.appid],
      day: ['int', (cell) => cell.place.day],
      launches: sumOf([slots.launch]),
      crashed: sumOf([slots.crashedLaunch]),
      cold: sumOf(cold.map(({ count }) => count)),
      slow: sumOf(cold.map(({ slow }) => slow)),
    })}
    group by appid, day
    on conflict (appid, day) do update set
      launches = stored.launches + excluded.launches,
      crashed_launches = stored.crashed_launches + excluded.crashed_launches,
      cold_starts = stored.cold_starts + excluded.cold_starts,
      slow_starts = stored.slow_starts + excluded.slow_starts`);
}

/** Rollups are read, merged and written back, so the caller must hold the superapp's lock. */
export async function saveFold(db: Queryable, fold: Fold, rollups: Rollup[]): Promise<void> {
  if (fold.devices.size === 0) return;

  // Pipelined: the superapp's next transaction waits for every round trip here.
  // The rollups are first, so that they are merged while the database writes the rest.
  await Promise.all([
    saveRollups(db, rollups),
    saveDevices(db, fold),
    saveCrashedLaunches(db, fold),
    savePageViews(db, fold),
    saveProgramDays(db, fold),
  ]);
}
