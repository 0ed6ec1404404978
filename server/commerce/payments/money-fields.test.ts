import { expect, test } from 'vitest';
import { parseInput } from '@/server/core/errors/parse-input';
import { currenciesField } from './money-fields';

test('currencies are forgiven their case, and one that is unknown is named', () => {
  expect(parseInput(currenciesField, ['usd', ' USD ', 'cny'])).toEqual(['USD', 'CNY']);
  expect(() => parseInput(currenciesField, ['usd', 'rmb'])).toThrow('“RMB” is not an ISO 4217');
});
