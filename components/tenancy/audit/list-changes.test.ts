import { expect, test } from 'vitest';
import { listChanges } from './list-changes';

test('of a group of settings, only the one that changed is listed', () => {
  const before = { sizeLimits: { mainPackage: 2, total: 20 } };
  const after = { sizeLimits: { mainPackage: 3, total: 20 } };

  expect(listChanges({ before, after })).toEqual([{ field: 'mainPackage', before: 2, after: 3 }]);
});

test('the status comes first, and a field that is on one side only is kept', () => {
  const entry = { before: null, after: { reason: 'Broken', status: 'rejected' } };

  expect(listChanges(entry)).toEqual([
    { field: 'status', before: undefined, after: 'rejected' },
    { field: 'reason', before: undefined, after: 'Broken' },
  ]);
});

test('a list of items shows their names', () => {
  const entry = { before: null, after: { items: ['gem'] }, listedItemNames: ['Ruby'] };

  expect(listChanges(entry)).toEqual([{ field: 'items', before: undefined, after: ['Ruby'] }]);
});
