import { ch, type Sql } from '@/server/core/clickhouse/sql';
import type { Page } from '@/server/core/db/paging';
import { Refusal } from '@/server/core/errors/refusal';

/** Pages ClickHouse rows by `at`. `tie` is a number that tells apart the rows of one millisecond. */
export function newestFirst(
  tie: Sql,
  { cursor, limit }: { cursor?: string | null; limit: number },
) {
  const [, at, lastTie] = /^(\d{1,15})\.(\d{1,20})$/.exec(cursor ?? '') ?? [];
  if (cursor && !(at && lastTie)) throw new Refusal('invalid.bad_cursor');

  return {
    key: ch`concat(at, '.', ${tie}) AS pageKey`,
    where: at && lastTie ? ch`(at, ${tie}) < (${Number(at)}, toUInt64(${lastTie}))` : true,
    order: ch`ORDER BY at DESC, ${tie} DESC LIMIT ${limit + 1}`,

    page<Row extends { at: number; pageKey: string }>(rows: Row[]) {
      const shown = rows.slice(0, limit);

      return {
        items: shown.map(({ pageKey: _, at, ...row }) => ({ ...row, at: new Date(at) })),
        nextCursor: (rows.length > limit && shown.at(-1)?.pageKey) || null,
      } satisfies Page<unknown>;
    },
  };
}
