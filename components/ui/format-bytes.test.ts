import { expect, test } from 'vitest';
import { formatBytes } from './format-bytes';

test.each([
  [0, '0 B'],
  [1023, '1,023 B'],
  [1536, '1.5 KB'],
  [1024 * 1024 - 1, '1 MB'],
  [2.05 * 1024 * 1024, '2.05 MB'],
  [-20_480, '-20 KB'],
])('%d bytes are %s', (bytes, text) => {
  expect(formatBytes(bytes, 'en')).toBe(text);
});
