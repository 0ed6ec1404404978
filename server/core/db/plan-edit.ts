import { isDeepStrictEqual } from 'node:util';
import { checkExpected } from '@/server/core/errors/expected';

/**
 * What an edit really changes in a locked row: the fields to write, as `after`, and what they hold,
 * as `before`. Null when there are none.
 */
export function planEdit<Row extends object>(
  row: Row,
  { expected, ...changes }: NoInfer<Partial<Row>> & { expected?: object },
) {
  checkExpected(row, expected, changes);

  const before: Partial<Row> = {};
  const after: Partial<Row> = {};

  for (const [name, value] of Object.entries(changes) as [keyof Row, Row[keyof Row]][]) {
    if (value === undefined || isDeepStrictEqual(row[name], value)) continue;

    before[name] = row[name];
    after[name] = value;
  }
  return Object.keys(after).length > 0 ? { before, after } : null;
}
