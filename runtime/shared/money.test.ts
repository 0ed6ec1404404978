import { expect, test } from 'vitest';
import { formatMoney } from './money';

test.each(['de-DE', 'de_DE', 'de_DE.UTF-8', 'de_DE@euro'])('a price is shown in %s', (locale) => {
  expect(formatMoney(123456, 'EUR', locale)).toBe('1.234,56\u00a0€');
});

test.each(['C', ''])('a price is still shown where the language is "%s"', (locale) => {
  expect(formatMoney(499, 'USD', locale)).toMatch(/4[.,]99/);
});
