import { expect, test } from 'vitest';
import { valueAt, withValue } from './value-paths';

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
