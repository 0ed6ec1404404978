import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';

test('`my` knows the name of every API that Alipay documents', async () => {
  const typings = readFileSync(
    createRequire(import.meta.url).resolve('@mini-types/my/types/lib.my.d.ts'),
    'utf8',
  );

  // Deeper ones belong to `my.ap`.
  const [own] = typings.split(/^declare namespace my\.\w+/m);
  const names = [
    ...new Set([...own.matchAll(/^ {2}export function (\w+)/gm)].map(([, name]) => name)),
  ];

  expect(names).toContain('tradePay');
  await expect(`${JSON.stringify(names.sort(), null, 2)}\n`).toMatchFileSnapshot(
    './known-apis.json',
  );
});
