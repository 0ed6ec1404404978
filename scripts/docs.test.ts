import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '..');
const docs = readdirSync(join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const proseOf = (page) =>
  readFileSync(join(root, page), 'utf8').replace(/^ *```[\s\S]*?^ *```/gm, '');

/** As GitHub names them: lower case, without punctuation, and with hyphens for spaces. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page) {
  const text = proseOf(page).replace(/`[^`\n]*`/g, 'code');

  return [...text.matchAll(/\]\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    page,
    target: path ? normalize(join(dirname(page), path)) : page,
    anchor,
  }));
}

function resolves({ target, anchor }) {
  return existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

test('every relative link and anchor in the manual resolves', () => {
  const links = ['README.md', ...docs].flatMap(linksOf);

  expect(links.some(({ anchor }) => anchor)).toBe(true);
  expect(links.filter((link) => !resolves(link))).toEqual([]);
});

test('the README lists every page', () => {
  const listed = linksOf('README.md').map(({ target }) => target);

  expect(docs.filter((page) => !listed.includes(page))).toEqual([]);
});
