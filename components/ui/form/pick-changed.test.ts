import { expect, test } from 'vitest';
import { pickChanged } from './pick-changed';

test('only changed fields are kept, inside a group too, and a list goes whole', () => {
  const values = { name: 'Shop', zone: null, limits: { main: 2, total: 20 }, events: ['a', 'b'] };

  expect(pickChanged(values, {})).toEqual({});
  expect(
    pickChanged(values, { zone: true, limits: { total: true }, events: [false, true] }),
  ).toEqual({ zone: null, limits: { total: 20 }, events: ['a', 'b'] });
});
