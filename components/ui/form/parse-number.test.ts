import { expect, test } from 'vitest';
import { parseNumber } from './parse-number';

test.each([
  [' 12 ', 12],
  ['１２。５', 12.5],
  ['1,200,000', 1_200_000],
  ['-.5', -0.5],
  ['', null],
  ['1,5', Number.NaN],
  ['0x10', Number.NaN],
  ['12 MB', Number.NaN],
])('reads %j as %s', (text, number) => {
  expect(parseNumber(text)).toBe(number);
});

test.each([
  ['15%', '%', 15],
  ['２.５ ％', '%', 2.5],
  ['12 mb', 'MB', 12],
  ['12 KB', 'MB', Number.NaN],
  ['%', '%', Number.NaN],
])('reads %j in a field of %s as %s', (text, unit, number) => {
  expect(parseNumber(text, unit)).toBe(number);
});
