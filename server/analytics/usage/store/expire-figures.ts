import { and, eq, lt, ne, notInArray, or } from 'drizzle-orm';
import { DAY, HOUR, MINUTE } from '@/server/core/clock';
import type { Database } from '@/server/core/db/connect';
import { keptDays } from '../limits';
import {
  crashedLaunches,
  devices,
  eventIds,
  labels,
  pageViews,
  programDays,
  rollups,
} from '../tables';
import { minutesKeptMs } from './fold';
import { dropPartitionsBefore } from './raw-events';

export async function expireFigures(db: Database, now: Date): Promise<void> {
  const daysAgo = (days: number) => Math.floor(now.getTime() / DAY) - days;
  const oldestEvent = daysAgo(keptDays.events);
  const oldestDay = daysAgo(keptDays.rollups);

  await dropPartitionsBefore(db, oldestEvent);
  await db.delete(eventIds).where(lt(eventIds.at, new Date(oldestEvent * DAY)));
  await db.delete(crashedLaunches).where(lt(crashedLaunches.at, new Date(oldestEvent * DAY)));
  await db.delete(labels).where(lt(labels.lastDay, oldestEvent));

  const { series, period, level } = rollups;
  const hourOf = (day: number) => (day * DAY) / HOUR;
  const oldestMinute = Math.floor((now.getTime() - 2 * minutesKeptMs) / MINUTE);

  await db
    .delete(rollups)
    .where(
      or(
        and(eq(series, 'minute'), lt(period, oldestMinute)),
        and(eq(series, 'hour'), ne(level, ''), lt(period, hourOf(daysAgo(keptDays.hourlyDetail)))),
        and(eq(series, 'hour'), lt(period, hourOf(oldestDay))),
        and(notInArray(series, ['minute', 'hour']), lt(period, oldestDay)),
      ),
    );
  await db.delete(devices).where(lt(devices.lastDay, oldestDay));
  await db.delete(pageViews).where(lt(pageViews.day, oldestDay));
  await db.delete(programDays).where(lt(programDays.day, oldestDay));
}
