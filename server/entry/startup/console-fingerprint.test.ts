import { appendFileSync, mkdirSync, mkdtempSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { fingerprintConsole } from './console-fingerprint';

let root: string;

function append(path, text) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  appendFileSync(join(root, path), text);
}

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'atrium-fingerprint-'));

  append('tsconfig.json', '{"compilerOptions": {"paths": {"@/*": ["./*"]}}}');
  append('app/[id]/page.tsx', "export { roles } from '@/server/roles';\n");
  append('app/[id]/page.tsx', "export type { Router } from '@/server/router';\n");
  append('server/roles.ts', "export { roles } from '../toolchain/names';\n");
  append('server/router.ts', 'export type Router = object;\n');
  append('toolchain/names.ts', 'export const roles = [];\n');
});

afterEach(() => rmSync(root, { recursive: true }));

test.each([
  ['app/[id]/page.tsx', true],
  ['public/new.txt', true],
  ['messages/en/new.json', true],
  ['next.config.mjs', true],
  ['instrumentation-client.ts', true],
  ['server/roles.ts', true],
  ['toolchain/names.ts', true],
  ['server/router.ts', false],
  ['components/button.test.tsx', false],
])('a change to %s calls for a build: %s', async (path, matters) => {
  const before = await fingerprintConsole(root);
  append(path, '\n');

  expect((await fingerprintConsole(root)) !== before).toBe(matters);
});

test('a new modification time alone calls for no build', async () => {
  const before = await fingerprintConsole(root);
  utimesSync(join(root, 'server/roles.ts'), 0, 0);

  expect(await fingerprintConsole(root)).toBe(before);
});
