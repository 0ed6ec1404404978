import { expect, test } from 'vitest';
import { placeErrors } from './place-errors';

test('an error goes to the nearest field on screen, or else to the form', () => {
  const errors = { 'hosts.0': 'A.', 'hosts.2': 'B.', 'listing.name': 'C.', hostsFile: 'D.' };
  const { beside, elsewhere } = placeErrors(errors, ['hosts', 'listing', 'listing.name']);

  expect(Object.fromEntries(beside)).toEqual({ hosts: 'A. B.', 'listing.name': 'C.' });
  expect(elsewhere).toEqual(['D.']);
});
