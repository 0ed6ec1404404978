import { expect, test } from 'vitest';
import { followRows, valueAt, withValue } from './value-paths';

test('a change deep in a list keeps it a list, and leaves the original alone', () => {
  const before = { name: 'a', fields: [{ label: 'x' }, { label: 'y', type: 'enum' }] };
  const after = withValue(before, 'fields.1.label', 'z');

  expect(after).toEqual({ name: 'a', fields: [{ label: 'x' }, { label: 'z', type: 'enum' }] });
  expect(valueAt(before, 'fields.1.label')).toBe('y');
});

test('a path that is not there reads as undefined, and is made when written', () => {
  expect(valueAt({ limits: null }, 'limits.day')).toBeUndefined();
  expect(withValue({ limits: null }, 'limits.day', 5)).toEqual({ limits: { day: 5 } });
});

test('errors stay with their rows when one is removed and one is added', () => {
  const [first, second, third] = [{}, {}, {}];
  const errors = new Map([
    ['title', 'T'],
    ['fields.0.label', 'A'],
    ['fields.1.label', 'B'],
  ]);

  expect([...followRows(errors, 'fields', [first, second], [second, third])]).toEqual([
    ['title', 'T'],
    ['fields.0.label', 'B'],
  ]);
});
