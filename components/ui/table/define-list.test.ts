import { expect, test } from 'vitest';
import { defineList } from './define-list';

const list = defineList({
  filters: { status: ['open', 'closed'], from: 'date', team: 'text' },
  sorts: ['newest', 'name'],
});

test('a bare URL gives the first sort and nothing else', () => {
  expect(list.parse({})).toStrictEqual({ sort: 'newest' });
});

test("the server's and the browser's views of one URL give the same input", () => {
  const expected = { search: 'tea', sort: 'name', status: 'open' };

  expect(list.parse({ search: ' tea ', sort: 'name', status: ['open', 'closed'] })).toStrictEqual(
    expected,
  );
  expect(list.parse({ search: ' tea ', sort: 'name', status: 'open', from: null })).toStrictEqual(
    expected,
  );
});

test.each([
  { status: 'lost' },
  { sort: 'size' },
  { from: '2026-02-30' },
  { from: '2026-13-01' },
  { team: ' ' },
])('drops %o', (params) => {
  expect(list.parse(params)).toStrictEqual({ sort: 'newest' });
});

test('a default filter applies until an empty parameter turns it off', () => {
  const inbox = defineList({
    filters: { status: ['open', 'closed'] },
    defaults: { status: 'open' },
  });

  expect(inbox.parse({})).toStrictEqual({ status: 'open' });
  expect(inbox.parse({ status: '' })).toStrictEqual({});
});

test("a prefixed list ignores another list's parameters", () => {
  const invitations = defineList({ prefix: 'invited' });

  expect(invitations.parse({ search: 'a', 'invited.cursor': 'c1' })).toStrictEqual({
    cursor: 'c1',
  });
});
