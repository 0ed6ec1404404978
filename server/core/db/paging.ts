import { type AnyColumn, asc, desc, ilike, or, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { instantTextField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';

/** The fields that every list takes. */
export const listFields = {
  search: z.string().trim().max(200).optional(),
  cursor: z.string().max(1000).nullish(),
  limit: z.number().int().min(1).max(200).default(25),
};

export const ageSort = z.enum(['newest', 'oldest']);

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

/** A total order: the last column must be unique. */
export interface Order {
  /** An expression must give a whole number. */
  columns: (AnyColumn | SQL<number>)[];
  direction: 'asc' | 'desc';
}

/** Ids sort by age, so the id alone gives this order. */
export function byAge(id: AnyColumn, sort: 'newest' | 'oldest' = 'newest'): Order {
  return { columns: [id], direction: sort === 'newest' ? 'desc' : 'asc' };
}

/** For a list that is narrowed by time, or whose rows can be dated back. */
export function byTime(at: AnyColumn, id: AnyColumn, sort: 'newest' | 'oldest'): Order {
  return { ...byAge(id, sort), columns: [at, id] };
}

export function byName(name: AnyColumn, id: AnyColumn): Order {
  return { columns: [name, id], direction: 'asc' };
}

function cursorValue(column: Order['columns'][number]): z.ZodType {
  if (!('dataType' in column)) return z.int32();

  // PostgreSQL wrote the time, and takes no offset of 16 hours or more.
  if (column.dataType === 'date') return instantTextField.regex(/(Z|[+-](0\d|1[0-5]):\d\d)$/);
  if (column.dataType === 'number') return z.int32();
  return z.string().refine((text) => !text.includes('\0'));
}

function readCursor(cursor: string, order: Order): unknown[] {
  try {
    const values: unknown[] = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return order.columns.map((column, index) => cursorValue(column).parse(values[index]));
  } catch {
    throw new Refusal('invalid.bad_cursor');
  }
}

function listOf(parts: unknown[]): SQL {
  return sql.join(
    parts.map((part) => sql`${part}`),
    sql`, `,
  );
}

/**
 * The parts of a query that is paged by key. Select `key` as `pageKey`, apply `where`, `orderBy`
 * and `limit`, and pass the rows to `page`.
 */
export function keyset(order: Order, input: { cursor?: string | null; limit: number }) {
  const columns = listOf(order.columns);
  const beyond = sql.raw(order.direction === 'asc' ? '>' : '<');

  return {
    key: sql<string>`json_build_array(${columns})::text`,
    where: input.cursor
      ? sql`(${columns}) ${beyond} (${listOf(readCursor(input.cursor, order))})`
      : undefined,
    orderBy: order.columns.map(order.direction === 'asc' ? asc : desc),
    limit: input.limit + 1,

    page<Row extends { pageKey: string }>(rows: Row[]): Page<Omit<Row, 'pageKey'>> {
      const shown = rows.slice(0, input.limit);
      const last = rows.length > shown.length ? shown.at(-1) : undefined;

      return {
        items: shown.map(({ pageKey: _, ...item }) => item),
        nextCursor: last ? Buffer.from(last.pageKey).toString('base64url') : null,
      };
    },
  };
}

/** Case-insensitive "contains" on any of the columns. `%` and `_` stand for themselves. */
export function matches(search: string | undefined, ...columns: AnyColumn[]): SQL | undefined {
  if (!search) return undefined;

  const pattern = `%${search.replace(/[\\%_]/g, '\\$&')}%`;
  return or(...columns.map((column) => ilike(column, pattern)));
}

/** An equality filter that is left out when no value was given. */
export function filterBy(column: AnyColumn, value: unknown): SQL | undefined {
  return value === undefined || value === null ? undefined : sql`${column} = ${value}`;
}
