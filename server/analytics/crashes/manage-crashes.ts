import { and, eq, exists, ne, sql } from 'drizzle-orm';
import { z } from 'zod';
import { timeZoneOf } from '@/server/analytics/usage/time-zone';
import { dayOf, periodsOf } from '@/server/core/calendar/calendar';
import { DAY } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import { other } from '@/server/core/telemetry/vocabulary';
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

export const listCrashes = operation({
  input: z.object({
    appid: idField,
    status: z.enum(['unresolved', ...crashStatuses]).optional(),
    kind: z.enum(crashKinds).optional(),
    version: z.string().max(64).optional(),
    sort: z.enum(crashSorts).default('recent'),
    ...listFields,
  }),
  access: onProgram('view'),
  async run({ db, input }) {
    const { id, appid, status, kind, message, stack } = crashGroups;
    const paging = keyset({ columns: [sortColumns[input.sort], id], direction: 'desc' }, input);

    const inVersion = (version: string) =>
      exists(
        db
          .select()
          .from(crashDays)
          .where(and(eq(crashDays.crashId, id), eq(crashDays.version, version))),
      );

    const rows = await db
      .select({ crash: crashGroups, pageKey: paging.key })
      .from(crashGroups)
      .where(
        and(
          eq(appid, input.appid),
          input.status === 'unresolved' ? ne(status, 'resolved') : filterBy(status, input.status),
          filterBy(kind, input.kind),
          input.version ? inVersion(input.version) : undefined,
          matches(input.search, message, stack),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);

    return paging.page(
      rows.map(({ crash, pageKey }) => {
        const { frames, stack: _, ...summary } = describe(crash);
        return { ...summary, culprit: frames[0] ?? null, pageKey };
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
