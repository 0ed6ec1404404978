import { randomUUID } from 'node:crypto';

/** A piece of ClickHouse SQL, in which every value has been quoted. */
export class Sql {
  constructor(readonly text: string) {}
}

export type Value = Sql | string | number | boolean | readonly Value[];

function literal(value: Value): string {
  if (value instanceof Sql) return value.text;
  if (typeof value === 'string') return `'${value.replace(/['\\]/g, '\\$&')}'`;
  if (typeof value === 'object') return `[${value.map(literal).join(', ')}]`;

  // Two minus signs in a row would begin a comment.
  return Number(value) < 0 ? `(${value})` : String(Number(value));
}

/** Values are written into the text, because chdb runs queries with parameters one at a time. */
export function ch(parts: TemplateStringsArray, ...values: Value[]): Sql {
  const texts = values.map((value, index) => literal(value) + parts[index + 1]);
  return new Sql(parts[0] + texts.join(''));
}

export const identifier = (name: string) => new Sql(`"${name.replace(/["\\]/g, '\\$&')}"`);

export const list = (values: readonly Value[], separator = ', ') =>
  new Sql(values.map(literal).join(separator));

type Condition = Sql | undefined | false;

export const allOf = (...conditions: Condition[]) =>
  list([true, ...conditions.flatMap((one) => (one ? [ch`(${one})`] : []))], ' AND ');

/** No condition if there is no value. */
export const equals = (column: string, value: Value | undefined): Condition =>
  value !== undefined && ch`${identifier(column)} = ${value}`;

/** Rows as a table for a FROM clause. They need no quoting, since nobody can guess the delimiter. */
export function inlineRows(format: 'JSONEachRow' | 'TSV', columns: string, lines: string[]): Sql {
  const delimiter = `$${randomUUID().replaceAll('-', '_')}$`;
  const rows = new Sql(`${delimiter}${lines.join('\n')}\n${delimiter}`);

  return ch`format(${format}, ${columns}, ${rows})`;
}

/** A set for IN, from numbers with commas between them. A long list of literals is slow to parse. */
export const numbers = (type: 'Int64' | 'UInt64', joined: string) =>
  ch`(SELECT CAST(arrayJoin(splitByChar(',', ${joined})), ${type}))`;
