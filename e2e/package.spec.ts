import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { packageRoot } from '@/server/package-root';

// Among the browser specs, because only they can count on a built console.
const read = (path: string) => readFileSync(join(packageRoot, path), 'utf8');
const manifest = JSON.parse(read('package.json'));

test('the tarball holds all that a start needs, and no data, secret or source', () => {
  const listing = execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], {
    cwd: packageRoot,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  const packed = JSON.parse(listing)[0].files.map(({ path }) => path);

  const compiled = JSON.parse(read('dist/sources.json')).outputs.map((path) => `dist/${path}`);
  const migrations = JSON.parse(read('drizzle/meta/_journal.json')).entries.map(
    ({ tag }) => `drizzle/${tag}.sql`,
  );
  const needed = [
    ...[manifest.bin.atrium, 'scripts/root.mjs', 'next.config.mjs', '.env.example'],
    ...['.next/BUILD_ID', '.next/atrium-fingerprint', 'drizzle/meta/_journal.json'],
    ...compiled,
    ...migrations,
  ];
  const unwanted = /^(data|server\/|e2e\/|\.next\/cache|package-lock)|(^|\/)\.env$|\.test\.ts$/;

  expect(needed.filter((path) => !packed.includes(path))).toEqual([]);
  expect(packed.filter((path) => unwanted.test(path))).toEqual([]);
});

test('the build needs nothing that an installed copy lacks', () => {
  const imported = JSON.parse(read('dist/sources.json'))
    .outputs.filter((path) => /^[^/]+\.js$/.test(path))
    .flatMap((path) => [
      ...read(`dist/${path}`).matchAll(/^(?:import .*|\}) from "([^".][^"]*)";$/gm),
    ])
    .map(([, specifier]) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);

  expect(imported).toContain('fastify');
  expect(imported.filter((name) => !isBuiltin(name) && !manifest.dependencies[name])).toEqual([]);

  // Next links to packages that it does not bundle from here, and npm packs no links.
  expect(readdirSync(join(packageRoot, '.next'))).not.toContain('node_modules');
  // A build runs only on the release of Next that made it.
  expect(manifest.dependencies.next).toMatch(/^\d+\.\d+\.\d+$/);
});
