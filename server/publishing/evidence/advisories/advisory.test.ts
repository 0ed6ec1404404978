import { expect, test } from 'vitest';
import { severityOf } from './advisory';

test.each([
  [' HIGH.', 'high'],
  ['ＣＲＩＴＩＣＡＬ', 'critical'],
  ['Medium', 'moderate'],
  ['not high', 'unknown'],
  [undefined, 'unknown'],
])('the severity %j is read as %s', (given, severity) => {
  expect(severityOf(given)).toBe(severity);
});
