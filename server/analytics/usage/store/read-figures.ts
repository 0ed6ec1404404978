import { and, between, desc, eq, sql } from 'drizzle-orm';
import type { Span } from '@/server/core/calendar/calendar';
import type { Queryable } from '@/server/core/db/connect';
import { filterBy } from '@/server/core/db/paging';
import { pageViews, rollups } from '../tables';
import { addTo, decodeCounts } from './counts';
import {
  type Dimension,
  levelFor,
  type ScopeKind,
  type Segment,
  type Series,
  type TrafficSeries,
} from './rollup-keys';
import { readTraffic, type Traffic, trafficLength } from './traffic-counts';

/** Whose figures, and which part of them. */
export type Selection = Partial<Segment> & { kind: ScopeKind; scope: string };

const dimensions: Dimension[] = ['version', 'platform', 'container'];

function within(table: typeof rollups | typeof pageViews, selection: Selection, level: string) {
  return and(
    eq(table.level, level),
    ...dimensions.map((name) => filterBy(table[name], selection[name])),
  );
}

function levelOf(selection: Selection, series: Series, by?: Dimension) {
  const needed = dimensions.filter((name) => name === by || selection[name] !== undefined);
  return levelFor(selection.kind, series, needed);
}

/** The questions that the store answers. Each takes a span of its series' periods. */
export function figuresOf(db: Queryable, selection: Selection) {
  function rowsOf(series: Series, { first, last }: Span, by?: Dimension) {
    const group = by ? rollups[by] : sql<string>`''`;

    return db
      .select({ period: rollups.period, group, counts: rollups.counts })
      .from(rollups)
      .where(
        and(
          eq(rollups.scope, selection.scope),
          eq(rollups.series, series),
          within(rollups, selection, levelOf(selection, series, by)),
          between(rollups.period, first, last),
        ),
      );
  }

  type Row = Awaited<ReturnType<typeof rowsOf>>[number];

  function merge(rows: Row[]): Traffic {
    const sums = new Float64Array(trafficLength);
    const add = (index: number, count: number) => {
      sums[index] = (sums[index] ?? 0) + count;
    };

    for (const { counts } of rows) decodeCounts(counts, add);
    return readTraffic(sums);
  }

  function mergeBy<Key>(rows: Row[], keyOf: (row: Row) => Key): Map<Key, Traffic> {
    const groups = new Map<Key, Row[]>();
    for (const row of rows) {
      const group = groups.get(keyOf(row)) ?? [];
      groups.set(keyOf(row), group);
      group.push(row);
    }
    return new Map([...groups].map(([key, group]) => [key, merge(group)]));
  }

  return {
    async traffic(series: TrafficSeries, span: Span, by?: Dimension) {
      const rows = await rowsOf(series, span, by);

      return {
        total: () => merge(rows),
        byPeriod: () => mergeBy(rows, (row) => row.period),
        byGroup: () => mergeBy(rows, (row) => row.group),
      };
    },

    /** Distinct devices for each group: over the whole span, and on each of its days. */
    async devices(series: 'active' | 'crashed', span: Span, by?: Dimension) {
      const groups = new Map<string, { distinct: number; byDay: Map<number, number> }>();

      for (const { period, group, counts } of await rowsOf(series, span, by)) {
        const sums = groups.get(group) ?? { distinct: 0, byDay: new Map() };
        groups.set(group, sums);

        decodeCounts(counts, (gap, count) => {
          addTo(sums.byDay, period, count);
          if (period - gap < span.first) sums.distinct += count;
        });
      }
      return groups;
    },

    /** For each first day, how many of its devices came so many days later. Offset 0 is all. */
    async cohorts(span: Span) {
      const cohorts = new Map<number, Map<number, number>>();

      for (const { period, counts } of await rowsOf('retained', span)) {
        const cohort = cohorts.get(period) ?? new Map();
        cohorts.set(period, cohort);
        decodeCounts(counts, (offset, count) => addTo(cohort, offset, count));
      }
      return cohorts;
    },

    /** The devices that were last seen in the span, by what they were running then. */
    async lastSeen(span: Span, by: Dimension) {
      const groups = new Map<string, number>();

      for (const { group, counts } of await rowsOf('latest', span, by)) {
        decodeCounts(counts, (_, count) => addTo(groups, group, count));
      }
      return groups;
    },

    topPages({ first, last }: Span, limit: number) {
      const views = sql`sum(${pageViews.views})`.mapWith(Number);
      const allViews = sql`sum(${views}) over ()`.mapWith(Number);

      return db
        .select({ path: pageViews.path, views, allViews })
        .from(pageViews)
        .where(
          and(
            eq(pageViews.appid, selection.scope),
            within(pageViews, selection, levelOf(selection, 'day')),
            between(pageViews.day, first, last),
          ),
        )
        .groupBy(pageViews.path)
        .orderBy(desc(views), pageViews.path)
        .limit(limit);
    },
  };
}

export type Figures = ReturnType<typeof figuresOf>;
