import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch, identifier, list, type Sql } from '@/server/core/clickhouse/sql';
import { DAY } from '@/server/core/clock';
import type { EventField, TableName } from './schema';

/** The commits of the inbox that are settled together. */
export interface Step {
  after: number;
  upTo: number;
  now: number;
}

export const stepSeconds = 120;

export const arrayOf = (field: string) => identifier(`all_${field}`);

export const isIn = ({ after, upTo }: Step) => ch`commit > ${after} AND commit <= ${upTo}`;

export const dateOfTime = (time: number) => ch`toDate(${Math.floor(time / DAY)})`;

/** For a FROM clause: the step's events, a row for each, with these fields and the columns of its batch. */
export function eventsOf(
  step: Step,
  fields: (EventField | 'key' | 'turn')[],
  condition = ch`true`,
): Sql {
  const arrays = fields.map((name) =>
    name === 'turn'
      ? ch`arrayEnumerate(all_type) AS turn`
      : ch`${arrayOf(name)} AS ${identifier(name)}`,
  );
  return ch`inbox ARRAY JOIN ${list(arrays)} PREWHERE ${isIn(step)} WHERE ${condition}`;
}

/** For a table in which a row that is there twice does no harm. `select` has its columns, in order. */
export function insertFrom(store: ClickHouse, table: TableName, select: Sql): Promise<void> {
  const options = { seconds: stepSeconds, exclusive: table };
  return store.run(ch`INSERT INTO ${identifier(table)} ${select}`, options);
}

/**
 * Does nothing if the table has this step's rows. That holds even against an attempt whose sender
 * was killed and which is still running, since ClickHouse runs one insert into the table at a time.
 */
export function insertOnce(store: ClickHouse, table: TableName, { upTo }: Step, select: Sql) {
  const done = ch`SELECT 1 FROM ${identifier(table)} WHERE step >= ${upTo} LIMIT 1`;
  return insertFrom(store, table, ch`SELECT * FROM (${select}) WHERE (${done}) IS NULL`);
}
