import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';

/** Sends the values as one parameter, so that there may be any number of them. */
export function isAnyOf(column: SQLWrapper, values: string[]): SQL {
  return sql`${column} = any(${sql.param(values)}::text[])`;
}
