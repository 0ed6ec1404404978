import { expect, test } from 'vitest';
import { pathAfterSignIn, signInPath } from './sign-in-path';

test('a page and its filters survive the way through sign-in', () => {
  const wanted = '/teams/team_1/audit?search=a%26b&from=2026-01-01';
  const next = new URL(signInPath(wanted), 'http://localhost').searchParams.get('next');

  expect(pathAfterSignIn(next)).toBe(wanted);
});

test.each([
  'https://other.example/',
  '//other.example',
  '/\\other.example',
  '/.//other.example',
  '/\t/other.example',
  'javascript:void(0)',
  'blob:https://console.invalid/x',
  'http://',
  undefined,
])('%j leads home instead', (next) => {
  expect(pathAfterSignIn(next)).toBe('/');
});
