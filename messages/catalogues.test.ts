import { readdirSync, readFileSync } from 'node:fs';
import { IntlMessageFormat } from 'intl-messageformat';
import { describe, expect, test } from 'vitest';
import { browserMessages } from './browser';
import { catalogues } from './catalogues';
import { locales } from './locales';

// Kinds of node in a parsed message.
const literal = 0;
const select = 5;
const pound = 7;
const tag = 8;

function filesOf(locale) {
  const names = readdirSync(new URL(`./${locale}/`, import.meta.url));
  return names.filter((name) => name.endsWith('.json')).sort();
}

function read(locale, file) {
  return JSON.parse(readFileSync(new URL(`./${locale}/${file}`, import.meta.url), 'utf8'));
}

function flatten(node, path) {
  if (typeof node === 'string') return [[path, node]];

  return Object.entries(node).flatMap(([key, child]) => {
    expect(key, `next-intl reads the dot in ${path}/${key} as nesting`).not.toContain('.');
    return flatten(child, `${path}/${key}`);
  });
}

/** Argument names, tags and select branches. Plural branches differ by language, so they are left out. */
function argumentsOf(nodes) {
  return nodes.flatMap((node) => {
    if (node.type === literal || node.type === pound) return [];
    if (node.type === tag) return [`<${node.value}>`, ...argumentsOf(node.children)];

    const branches = Object.entries(node.options ?? {}).flatMap(([name, branch]) => [
      ...(node.type === select ? [`${node.value}=${name}`] : []),
      ...argumentsOf(branch.value),
    ]);
    return [node.value, ...branches];
  });
}

function shapeOf(locale, file) {
  const shape = {};

  for (const [path, message] of flatten(read(locale, file), file)) {
    const parse = () => new IntlMessageFormat(message, locale).getAst();
    expect(message, `${locale}/${path}`).not.toBe('');
    expect(parse, `${locale}/${path}`).not.toThrow();
    shape[path] = [...new Set(argumentsOf(parse()))].sort();
  }
  return shape;
}

test.each(locales)('the index of %s gathers every file under its own name', (locale) => {
  const onDisk = filesOf(locale).map((file) => [file.replace('.json', ''), read(locale, file)]);

  expect(catalogues[locale]).toEqual(Object.fromEntries(onDisk));
});

describe.each(locales.filter((locale) => locale !== 'en'))('%s', (locale) => {
  test('has the same files as English', () => {
    expect(filesOf(locale)).toEqual(filesOf('en'));
  });

  test.each(filesOf('en'))('%s parses, with the same keys and arguments as English', (file) => {
    expect(shapeOf(locale, file)).toEqual(shapeOf('en', file));
  });
});

test("browsers are not sent the server's namespaces", () => {
  const sent = browserMessages({ ui: { a: 'A' }, errors: { b: 'B' }, fields: { c: 'C' } });

  expect(sent).toEqual({ ui: { a: 'A' } });
});
