import { and, eq, gte, lte, ne, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { timeZoneOf } from '@/server/analytics/usage/time-zone';
import { dayOf, periodsOf } from '@/server/core/calendar/calendar';
import { DAY } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { dateField, idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { devicePlatforms, other } from '@/server/core/telemetry/vocabulary';
import { byVersion } from '@/server/publishing/versions/by-version';
import { guardOf, lookUpProgram, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { settleNotifications } from '@/server/tenancy/notifications/notify';
import { parseStack } from './parse-stack';
import { type CrashGroup, crashDays, crashGroups } from './tables';
import { crashKinds, crashSorts, crashStatuses } from './vocabulary';

export const onCrash = guardOf(async (db: Queryable, input: { crashId: string }) => {
  const [row] = await db.select().from(crashGroups).where(eq(crashGroups.id, input.crashId));
  const crash = found(row);
  return { crash, ...(await lookUpProgram(db, crash)) };
});

function describe({ fingerprint, sites: _, ...crash }: CrashGroup) {
  return {
    ...crash,
    frames: crash.frames ?? parseStack(crash.stack),
    isResolving: crash.frames === null,
    /** It gathers the stacks for which there was no room. */
    isOverflow: fingerprint.startsWith(other),
  };
}

const sortColumns = {
  recent: crashGroups.lastAt,
  devices: crashGroups.devices,
  events: crashGroups.events,
};

/** These pick some of a group's events. Dates are the superapp's. */
const eventFilters = z.object({
  version: z.string().max(64).optional(),
  platform: z.enum(devicePlatforms).optional(),
  from: dateField.optional(),
  to: dateField.optional(),
});

/** How many of a group's events pass the filters, if there are any filters. */
function matchingEventsOf(filters: z.output<typeof eventFilters>): SQL<number> | undefined {
  const { version, platform, from, to } = filters;
  if (from && to && from > to) throw new Refusal('invalid.range_backwards');

  const passes = and(
    filterBy(crashDays.version, version || undefined),
    filterBy(crashDays.platform, platform),
    from ? gte(crashDays.day, Date.parse(from) / DAY) : undefined,
    to ? lte(crashDays.day, Date.parse(to) / DAY) : undefined,
  );
  if (!passes) return undefined;

  const ofGroup = and(eq(crashDays.crashId, crashGroups.id), passes);
  return sql`(select coalesce(sum(${crashDays}.events), 0)::int from ${crashDays} where ${ofGroup})`;
}

export const listCrashes = operation({
  input: z.object({
    appid: idField,
    status: z.enum(['unresolved', ...crashStatuses]).optional(),
    kind: z.enum(crashKinds).optional(),
    ...eventFilters.shape,
    sort: z.enum(crashSorts).default('recent'),
    ...listFields,
  }),
  access: onProgram('view'),
  async run({ db, input }) {
    const { id, appid, status, kind, message, stack } = crashGroups;
    const matching = matchingEventsOf(input);
    const sortColumn = (input.sort === 'events' && matching) || sortColumns[input.sort];
    const paging = keyset({ columns: [sortColumn, id], direction: 'desc' }, input);

    const rows = await db
      .select({
        crash: crashGroups,
        matchingEvents: matching ?? sql<null>`null`,
        pageKey: paging.key,
      })
      .from(crashGroups)
      .where(
        and(
          eq(appid, input.appid),
          input.status === 'unresolved' ? ne(status, 'resolved') : filterBy(status, input.status),
          filterBy(kind, input.kind),
          matching && sql`${matching} > 0`,
          matches(input.search, message, stack),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);

    return paging.page(
      rows.map(({ crash, ...row }) => {
        const { frames, stack: _, ...summary } = describe(crash);
        return { ...summary, culprit: frames[0] ?? null, ...row };
      }),
    );
  },
});

export const getCrash = operation({
  input: z.object({ crashId: idField }),
  access: onCrash('view'),
  async run({ platform, db, crash, program }) {
    const timeZone = await timeZoneOf(platform, program.superappId);
    const today = dayOf(platform.clock.now().getTime(), timeZone);
    const days = periodsOf({ first: today - 29, last: today });

    const sumBy = (column: 'day' | 'version' | 'platform') =>
      db
        .select({
          name: sql<string>`${crashDays[column]}::text`,
          events: sql`sum(${crashDays.events})`.mapWith(Number),
        })
        .from(crashDays)
        .where(eq(crashDays.crashId, crash.id))
        .groupBy(crashDays[column]);

    const [daily, versions, platforms] = await Promise.all([
      sumBy('day'),
      sumBy('version'),
      sumBy('platform'),
    ]);

    return {
      ...describe(crash),
      times: days.map((day) => day * DAY),
      daily: days.map((day) => daily.find(({ name }) => Number(name) === day)?.events ?? null),
      versions: versions.sort((a, b) => byVersion(a.name, b.name)),
      platforms: platforms.sort((a, b) => b.events - a.events),
    };
  },
});

const targetOf = ({ id, message }: CrashGroup) => ({ id, name: message.slice(0, 100) });

export const resolveCrash = operation({
  input: z.object({
    crashId: idField,
    /** `now` is for a fault that was put right outside the program, such as in its backend. */
    fixed: z.enum(['next_version', 'now']).default('next_version'),
  }),
  access: onCrash('program.edit'),
  run: ({ input, crash, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now, audit } = write;
      const resolvedAfterVersion = input.fixed === 'now' ? null : crash.lastVersion;

      await tx
        .update(crashGroups)
        .set({ status: 'resolved', resolvedAt: now, resolvedAfterVersion })
        .where(eq(crashGroups.id, crash.id));
      await settleNotifications(write, crash.id);
      await audit({ action: 'crash.resolve', tenancy, target: targetOf(crash) });
    }),
});

export const reopenCrash = operation({
  input: z.object({ crashId: idField }),
  access: onCrash('program.edit'),
  run: ({ crash, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      await tx
        .update(crashGroups)
        .set({ status: 'open', resolvedAt: null, resolvedAfterVersion: null })
        .where(eq(crashGroups.id, crash.id));
      await audit({ action: 'crash.reopen', tenancy, target: targetOf(crash) });
    }),
});
