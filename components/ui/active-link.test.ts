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
