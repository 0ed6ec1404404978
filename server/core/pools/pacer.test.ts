import { expect, test } from 'vitest';
import { Pacer } from './pacer';

test('a party that repeats itself waits longer each time, up to the limit, and no other does', () => {
  const pacer = new Pacer({ gapMs: 50, maxWaitMs: 100 });

  expect([0, 0, 0, 0, 60].map((now) => pacer.book(['a'], 1, now))).toEqual([
    0,
    50,
    100,
    undefined,
    90,
  ]);
  expect([pacer.book(['b'], 1, 60), pacer.book(['a'], 1, 200)]).toEqual([0, 0]);
});
