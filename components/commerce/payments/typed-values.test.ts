import { expect, test } from 'vitest';
import { readAmount, readCurrencies, readRate } from './typed-values';

test.each([
  [' 19.99 ', 'USD', 1999],
  ['１。５', 'CNY', 150],
  ['1.234', 'KWD', 1234],
  ['1.234', 'USD', null],
  ['1,234', 'USD', null],
  ['1.5', 'JPY', null],
  ['-1', 'USD', null],
])('the amount "%s" in %s is read as %s', (text, currency, amount) => {
  expect(readAmount(text, currency)).toBe(amount);
});

test('every rate survives being shown in percent, and a finer or larger one is refused', () => {
  const rates = Array.from({ length: 10_001 }, (_, rate) => rate);

  expect(rates.map((rate) => readRate(Number((rate / 100).toFixed(2))))).toEqual(rates);
  expect([0.125, 100.01, -1].map(readRate)).toEqual([null, null, null]);
});

test('currencies are split however they were pasted', () => {
  expect(readCurrencies(' usd，EUR; CNY、JPY\n')).toEqual(['usd', 'EUR', 'CNY', 'JPY']);
});
