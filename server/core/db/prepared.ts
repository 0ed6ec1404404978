import { type SQL, sql } from 'drizzle-orm';
import { PgDialect } from 'drizzle-orm/pg-core';
import type { Sql } from 'postgres';
import type { Queryable } from './connect';

const dialect = new PgDialect({ casing: 'snake_case' });

/** The driver's connection beneath Drizzle, which is the transaction's own inside one. */
function driverOf(db: Queryable): Sql {
  return (db._.session as unknown as { client: Sql }).client;
}

/**
 * For statements whose text never varies. Drizzle has each statement described first, which takes
 * a second round trip and holds up the next. Prepared ones that are sent together share one.
 */
export function prepared(db: Queryable) {
  return {
    async execute<Row = never>(statement: SQL): Promise<Row[]> {
      const { sql: text, params } = dialect.sqlToQuery(statement);
      return driverOf(db).unsafe<Row[]>(text, params as never[], { prepare: true });
    },
  };
}

/** For the rest of a transaction. A plan kept from when a table was small would read all of it. */
export async function planAfresh(tx: Queryable): Promise<void> {
  await prepared(tx).execute(sql`set local plan_cache_mode = force_custom_plan`);
}
