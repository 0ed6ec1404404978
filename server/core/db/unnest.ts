import { type SQL, sql } from 'drizzle-orm';

type ColumnType = 'text' | 'uuid' | 'int' | 'bigint' | 'float8';
type Cell = string | number | null | undefined;

/**
 * Rows as a table named `given`, for a `from` clause. It takes one parameter for each column, where
 * a `values` list would take one for each cell and spend longer being planned than run.
 */
export function given<Row>(
  rows: readonly Row[],
  columns: Record<string, [ColumnType, (row: Row) => Cell]>,
): SQL {
  const arrays = Object.values(columns).map(([type, cell]) => {
    const cells = rows.map((row) => cell(row) ?? null);
    if (type === 'text') return sql`${sql.param(cells)}::text[]`;

    // These need no quoting, which is most of what the driver spends on an array.
    return sql`${`{${cells.map(String).join()}}`}::text::${sql.raw(type)}[]`;
  });
  const names = sql.raw(Object.keys(columns).join(', '));

  return sql`unnest(${sql.join(arrays, sql`, `)}) as given (${names})`;
}
