import { expect, test } from 'vitest';
import { spanOf } from './use-span';

test.each([
  [0, 1, 'second'],
  [2000, 2, 'second'],
  [59_800, 1, 'minute'],
  [89 * 60_000, 89, 'minute'],
  [48 * 3_600_000, 48, 'hour'],
  [72 * 3_600_000, 3, 'day'],
])('%i ms is %i of the unit %s', (milliseconds, count, unit) => {
  expect(spanOf(milliseconds)).toEqual({ count, unit });
});
