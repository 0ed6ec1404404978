import { expect, test } from 'vitest';
import { treeOf } from '../source/tree';
import { identifyLibraries } from './identify';

function identify(files, packed) {
  const entries = Object.entries(files).map(([path, content]) => [
    path,
    Buffer.from(content.trim || Buffer.isBuffer(content) ? content : JSON.stringify(content)),
  ]);

  return identifyLibraries(treeOf(new Map(entries)), 'mini', packed).map(
    ({ name, version }) => `${name}@${version}`,
  );
}

const name = '@sample/pad.js';
const packed = [`miniprogram_npm/${name}/index.js`, `miniprogram_npm/${name}/more.js`];

test.for([
  [`mini/miniprogram_npm/${name}/package.json`, { version: '1.2.3' }],
  [`node_modules/${name}/package.json`, { version: '1.2.3' }],
  ['package-lock.json', { packages: { [`node_modules/${name}`]: { version: '1.2.3' } } }],
  ['mini/package-lock.json', { dependencies: { [name]: { version: '1.2.3' } } }],
  [
    'yarn.lock',
    `"@sample/padxjs@^9":\r\n  version "9.0.0"\r\n\r\n"${name}@^1":\r\n  version "1.2.3"`,
  ],
  ['yarn.lock', `"${name}@npm:^1.0.0":\n  version: 1.2.3\n`],
  ['pnpm-lock.yaml', `packages:\n\n  '${name}@1.2.3':\n`],
  ['pnpm-lock.yaml', `packages:\n\n  /${name}/1.2.3:\n`],
  ['package.json', `\uFEFF{"dependencies": {"${name}": "1.2.3"}}`],
  ['package.json', Buffer.from(`\uFEFF{"dependencies": {"${name}": "1.2.3"}}`, 'utf16le')],
])('a version is read from %s', ([path, content]) => {
  expect(identify({ [path]: content }, packed)).toEqual([`${name}@1.2.3`]);
});

test('a range or a broken lock file gives no version', () => {
  const files = {
    'package.json': { dependencies: { [name]: '^1.2.3' } },
    'package-lock.json': '{',
  };

  expect(identify(files, packed)).toEqual([`${name}@null`]);
});

test('a mark in packed code names a library, and outweighs the lock file', () => {
  const files = {
    'mini/vendor.js': '/*! jQuery v3.4.1 | (c) */',
    'mini/unused.js': '/*! Bootstrap v4.0.0 */ * Bootstrap v4.0.0',
    'mini/miniprogram_npm/axios/index.js': '// Axios v1.2.0 Copyright',
    'package.json': { dependencies: { axios: '1.9.0' } },
  };

  expect(identify(files, ['vendor.js', 'miniprogram_npm/axios/index.js'])).toEqual([
    'axios@1.2.0',
    'jquery@3.4.1',
  ]);
});
