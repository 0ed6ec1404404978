import { expect, test } from 'vitest';
import { generatePushSecrets } from './generate-secrets';

test('a generated EncodingAESKey is the canonical base64 of 32 bytes, in letters and digits', () => {
  const keys = Array.from({ length: 200 }, () => generatePushSecrets().aesKey);

  for (const key of keys) {
    expect(key).toMatch(/^[A-Za-z0-9]{43}$/);
    expect(Buffer.from(key, 'base64').toString('base64')).toBe(`${key}=`);
  }
  expect(new Set(keys).size).toBe(200);
});
