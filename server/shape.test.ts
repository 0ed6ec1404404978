import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';

const paths = readdirSync(import.meta.dirname, { recursive: true }).filter((path) =>
  path.endsWith('.ts'),
);
const isTest = (path) => path.endsWith('.test.ts');
const domainOf = (path) => path.split('/').slice(0, 2).join('/');

const sources = paths
  .filter((path) => !isTest(path) && !path.split('/').includes('testing'))
  .map((path) => ({ path, text: readFileSync(join(import.meta.dirname, path), 'utf8') }));

const sourcesWith = (pattern) =>
  sources.filter(({ text }) => pattern.test(text)).map(({ path }) => path);

const table = /\bpgTable\(/;
const operation = /\boperation\(\{/;

test('a table is declared in the tables.ts of a domain, where migrations are made from', () => {
  const files = sourcesWith(table);

  expect(files).toContain('tenancy/teams/tables.ts');
  expect(files.filter((path) => path !== `${domainOf(path)}/tables.ts`)).toEqual([]);
});

test("only a table's own folder writes it", () => {
  const folders = new Map(
    sources.flatMap(({ path, text }) =>
      [...text.matchAll(/const (\w+) = pgTable\(/g)].map(([, name]) => [name, domainOf(path)]),
    ),
  );
  const write = /(?:\.(?:insert|update|delete)\(|(?:insert into|update|delete from) \$\{)(\w+)/g;

  const writes = sources.flatMap(({ path, text }) =>
    [...text.matchAll(write)]
      .filter(([, name]) => folders.has(name))
      .map(([, name]) => ({ path, name })),
  );

  expect(writes).toContainEqual({ path: 'tenancy/teams/team-row.ts', name: 'teams' });
  expect(writes.filter(({ path, name }) => folders.get(name) !== domainOf(path))).toEqual([]);
});

test('a vocabulary loads nothing that a browser could not', () => {
  // The roles are the vocabulary of `access`.
  const loaded = sources
    .filter(({ path }) => basename(path) === 'vocabulary.ts' || path === 'tenancy/access/roles.ts')
    .flatMap(({ path, text }) =>
      [...text.matchAll(/^(?:import|export) (?!type )(?:[^;=]* from )?'(.+)';/gm)].map(
        ([, module]) => `${path} loads ${module}`,
      ),
    );
  const harmless = / @\/runtime\/shared\/|\/(vocabulary|access\/roles)$/;

  expect(loaded).not.toEqual([]);
  expect(loaded.filter((line) => !harmless.test(line))).toEqual([]);
});

test('an operation lies in a domain, outside its tables and vocabulary', () => {
  const files = sourcesWith(operation);
  const misplaced = /^entry\/|\/(tables|vocabulary)\.ts$/;

  expect(files).toContain('tenancy/teams/create-team.ts');
  expect(files.filter((path) => misplaced.test(path))).toEqual([]);
});

test('a domain with a table or an operation has a test in its folder', () => {
  const domains = new Set([table, operation].flatMap(sourcesWith).map(domainOf));
  const tested = new Set(paths.filter(isTest).map(domainOf));

  expect([...domains].filter((domain) => !tested.has(domain))).toEqual([]);
});

test('only tests import the helpers in testing/', () => {
  expect(sourcesWith(/from '[^']*\/testing\//)).toEqual([]);
});
