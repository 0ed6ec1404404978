import { expect, test } from 'vitest';
import { findActiveLink } from './active-link';

const links = [
  { href: '/s/a' },
  { href: '/s/a/team?sort=name' },
  { href: '/s/a/keys', exact: true },
];

test.each([
  ['/s/a/team/1', '/s/a/team?sort=name'],
  ['/s/a/teams', '/s/a'],
  ['/s/a/keys/1', '/s/a'],
  ['/s/ab', undefined],
])('on %s the active link is %s', (pathname, href) => {
  expect(findActiveLink(links, pathname)?.href).toBe(href);
});

test('a link covers pages outside its path, unless another says that it is active', () => {
  const inbox = { href: '/s/a/inbox', covers: '/requests/' };
  const reviews = { href: '/s/a/reviews', active: true };

  expect(findActiveLink([...links, inbox], '/requests/1')).toBe(inbox);
  expect(findActiveLink([inbox], '/s/a/requests/1')).toBeUndefined();
  expect(findActiveLink([inbox, reviews], '/requests/1')).toBe(reviews);
});
