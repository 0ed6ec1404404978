import { type SQL, sql } from 'drizzle-orm';

/** An aggregate, for several counts in one pass over the rows. */
export function countWhere(condition: SQL = sql`true`) {
  return sql`count(*) filter (where ${condition})`.mapWith(Number);
}
