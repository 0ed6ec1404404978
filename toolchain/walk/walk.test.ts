// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code.

import { describe, expect, test } from 'vitest';
import { check, findingsOf, game, inFolder, page, program, unpack } from '../testing/projects';

const using = (request) => ({ 'pages/home.json': `{"usingComponents": {\n"x": "${request}"}}` });
const component = (path) => page(path, 'Component({});');

describe('a reference that leads nowhere', () => {
  test.each([
    [{ 'app.js': "require('./gone');" }, 'error moduleMissing app.js:1'],
    [{ 'app.js': "export * from './gone';" }, 'error moduleMissing app.js:1'],
    [{ 'app.js': "function later() { require('./gone') }" }, 'warning moduleMissing app.js:1'],
    [{ 'app.js': "try { require('./gone') } catch {}" }, 'warning moduleMissing app.js:1'],
    [{ 'app.js': "require('fs');" }, 'error nodeModule app.js:1'],
    [{ 'app.js': "import 'dayjs';\nimport 'dayjs/plugin/utc';" }, 'error packageMissing app.js:1'],
    [{ 'app.js': "require('./Util');", 'util.js': '' }, 'error wrongCase app.js:1'],
    [{ 'app.js': "require('./.env.js');", '.env.js': '' }, 'error moduleMissing app.js:1'],
    [{ 'app.js': "import 'https://cdn.example.com/a.js';" }, 'error remoteImport app.js:1'],
    [{ 'app.js': "import('https://cdn.example.com/' + name);" }, 'warning remoteImport app.js:1'],
    [{ 'app.js': "importScripts('//cdn.example.com/a.js');" }, 'warning remoteImport app.js:1'],
    [{ 'app.js': 'App({\n  a b\n});' }, 'error scriptSyntax app.js:2'],
    [using('/gone/gone'), 'error componentMissing pages/home.json:2'],
    [{ ...using('/x'), 'x.wxml': '' }, 'error componentIncomplete pages/home.json:2'],
    [using('@kit/ui/button/index'), 'error packageMissing pages/home.json:2'],
    [using('plugin://maps/map'), 'error pluginUndeclared pages/home.json:2'],
    [
      { 'pages/home.wxml': '<view/>\n<import src="gone.wxml"/>' },
      'warning templateMissing pages/home.wxml:2',
    ],
    [
      { 'pages/home.wxml': '<wxs module="m" src="gone.wxs"/>' },
      'error moduleMissing pages/home.wxml:1',
    ],
    [
      { 'pages/home.wxml': '<wxs module="m">\nvar a = ;</wxs>' },
      'error scriptSyntax pages/home.wxml:2',
    ],
    [{ 'pages/home.wxml': '<image src=/gone.png />' }, 'warning assetMissing pages/home.wxml:1'],
    [{ 'app.wxss': '\n@import "gone.wxss";' }, 'warning styleMissing app.wxss:2'],
    [
      { 'app.wxss': '@import url(https://cdn.example.com/a.css);' },
      'warning remoteStyle app.wxss:1',
    ],
  ])('%j', async (files, finding) => {
    const findings = await findingsOf(program(files));

    expect(findings.filter((found) => !found.includes('hostNamed'))).toEqual([finding]);
  });

  test('names useExtendedLib when that is where a component should come from', async () => {
    const files = program(using('weui-miniprogram/cell/cell'), { useExtendedLib: { weui: true } });

    expect(await findingsOf(files)).toEqual(['error extendedLibMissing pages/home.json:2']);
  });

  test('cannot climb out of the program', async () => {
    const files = {
      'outside.js': '',
      ...inFolder('src', program({ 'app.js': "require('../outside');" })),
    };

    expect(await findingsOf(files)).toEqual(['error moduleMissing app.js:1']);
  });

  test('is not sought in comments, expressions, types or a local require', async () => {
    const files = program({
      'app.js': null,
      'app.ts':
        "import { Shape } from '../typings/gone';\nimport type B from './gone';\nlet a: Shape;",
      'pages/home.js': "(function (require) { require('./gone') })(load); return;",
      'pages/home.wxml':
        '<!-- <import src="gone"/> -->{{a <import ? 1 : 2}}<image src="/{{name}}.png"/>',
      'pages/home.json': '',
      'app.wxss': '/* @import "gone"; */ a { content: "@import \'gone\'" }',
    });

    expect(await findingsOf(files)).toEqual([]);
  });
});

describe('a reference reaches its file', () => {
  const installed = (name, fields) => ({ [`node_modules/${name}/package.json`]: fields });

  test.each([
    ['lib/index.js', { 'app.js': "require('lib');" }],
    ['lib/a.ts', { 'app.js': "import { a } from './lib/a.js'; a();" }],
    ['lib/a.js', { 'pages/home.js': "require('/lib/a');" }],
    ['pages/a.js', { 'pages/home.js': "require('/a');" }],
    ['lib/a.js', { 'app.js': "require.async('./lib/a');" }],
    ['locales/de.js', { 'app.js': 'require(`./locales/${language}`);' }],
    ['miniprogram_npm/dayjs/index.js', { 'pages/home.js': "require('dayjs');" }],
    ['miniprogram_npm/dayjs/index.js', { 'pages/home.js': "require('./dayjs');" }],
    [
      'node_modules/dayjs/min.js',
      { 'app.js': "require('dayjs');", ...installed('dayjs', { main: 'min.js' }) },
    ],
    [
      'miniprogram_npm/tslib/index.js',
      {
        'app.js': "require('kit');",
        'miniprogram_npm/kit/index.js':
          "define((require) => require('tslib'), (id) => require(id));",
      },
    ],
    ['x/index.wxss', { ...using('../x'), ...component('x/index') }],
    [
      'node_modules/@kit/ui/lib/x.wxss',
      {
        ...using('@kit/ui/x'),
        ...installed('@kit/ui', { miniprogram: 'lib' }),
        ...component('node_modules/@kit/ui/lib/x'),
      },
    ],
    ['shared/row.wxml', { 'pages/home.wxml': "<include src='/shared/row'/>" }],
    [
      'pages/b.wxs',
      { 'pages/home.wxml': '<wxs module="m">var b = require("./b.wxs"), c = 1 <2</wxs>' },
    ],
    ['styles/_colors.scss', { 'app.scss': '@use "sass:math";\n@use "styles/colors";' }],
    ['styles/base.less', { 'app.less': '@import (reference) "styles/base.wxss";' }],
  ])('%s from %j', async (path, files) => {
    const report = await check(program({ ...files, [path]: '' }));
    const [main] = await unpack(program({ ...files, [path]: '', 'other/unused.js': '' }));

    expect(report.findings).toEqual([]);
    expect(report.facts.unusedFiles).not.toContain(path);

    // Less and Sass take in what they import.
    expect(main.paths.includes(path)).toBe(!/^styles.*\.(less|scss)$/.test(path));
    expect(main.paths).not.toContain('other/unused.js');
  });

  test('through resolveAlias', async () => {
    const files = program(
      { 'pages/home.js': "require('~/a');", 'lib/a.js': '' },
      { resolveAlias: { '~/*': 'lib/*' } },
    );

    expect((await unpack(files))[0].paths).toContain('lib/a.js');
  });

  test('in the node_modules beside the project file', async () => {
    const files = {
      'project.config.json': { miniprogramRoot: 'src' },
      'node_modules/dayjs/package.json': {},
      'node_modules/dayjs/index.js': '',
      ...inFolder('src', program({ 'app.js': "require('dayjs');" })),
    };

    expect((await unpack(files))[0].paths).toContain('node_modules/dayjs/index.js');
  });

  test('and ends when files refer to each other', async () => {
    const files = program({
      ...using('/pages/home'),
      'app.js': "require('./a');",
      'a.js': "require('./app');",
    });

    expect(await findingsOf(files)).toEqual([]);
  });
});

test('a computed require packs and checks every script but those made for Node', async () => {
  const files = game({
    'game.js': 'require(level);',
    'levels/one.js': 'eval(code);',
    'tools/pack.js': "const fs = require('fs'); eval(code);",
    'tools/run.js': '#!/usr/bin/env node\neval(code);',
    'webpack.config.js': 'eval(code);',
  });

  expect(await findingsOf(files)).toEqual(['warning evalCall levels/one.js:1']);
  expect((await unpack(files))[0].paths).toEqual(['game.js', 'game.json', 'levels/one.js']);
});

test('code is checked however it gets into the bundle', async () => {
  const files = program({
    'project.config.json': { packOptions: { include: [{ type: 'file', value: 'a.js' }] } },
    'pages/home.wxml': '<image src="/b.js"/>',
    'app.js': "if (x) require('./c.png');\nrequire('./data.json');",
    'data.json': { note: 'eval(code)' },
    'a.js': 'eval(code);',
    'b.js': 'eval(code);',
    'c.png': 'eval(code);',
  });

  expect(await findingsOf(files)).toEqual([
    'warning evalCall a.js:1',
    'warning evalCall b.js:1',
    'warning evalCall c.png:1',
  ]);
});

test('TypeScript wins over its stale output only when the project compiles it', async () => {
  const files = program({ 'app.ts': '' });
  const compiled = {
    ...files,
    'project.config.json': { setting: { useCompilerPlugins: ['typescript'] } },
  };

  expect((await check(files)).facts.unusedFiles).toEqual(['app.ts']);
  expect((await check(compiled)).facts.unusedFiles).toEqual(['app.js']);
});

describe('a web bundle', () => {
  const site = (html, files = {}) => ({
    'manifest.json': {},
    'index.html': `<!doctype html>\n${html}`,
    ...files,
  });

  test.each([
    ['<script>\nparent.go()</script>', {}, 'warning parentAccess index.html:3'],
    ['<a onclick="eval(x); return false">', {}, 'warning evalCall index.html:2'],
    ['<a href="javascript:top.go()">', {}, 'warning parentAccess index.html:2'],
    ['<script src="a.js?v=2"></script>', { 'a.js': 'eval(x)' }, 'error evalCall a.js:1'],
    ['', { 'chunks/7.js': 'eval(x)' }, 'warning evalCall chunks/7.js:1'],
    ['<script src="/gone.js"></script>', {}, 'error moduleMissing index.html:2'],
    ['<script src="https://cdn.example.com/a.js"></script>', {}, 'error remoteImport index.html:2'],
    [
      '<script async src="data:text/javascript,1"></script>',
      {},
      'warning remoteImport index.html:2',
    ],
    [
      '<script type="importmap">{"imports": {"a": "https://cdn.example.com/a.js"}}</script>',
      {},
      'warning remoteImport index.html:2',
    ],
    [
      "<script>const s = document.createElement('script'); s.src = 'https://cdn.example.com/a.js'</script>",
      {},
      'warning remoteImport index.html:2',
    ],
    ['', { 'manifest.json': { entry: 'start.html' } }, 'error entryMissing manifest.json:2'],
  ])('has %s %j checked', async (html, files, finding) => {
    const findings = await findingsOf(site(html, files));

    expect(findings.filter((found) => !found.includes('hostNamed'))).toEqual([finding]);
  });

  test('is not checked in its text, comments or data', async () => {
    const html =
      '<p>eval(x)</p><!-- <script>eval(x)</script> --><script type="text/template">eval(x)</script>';

    expect(await check(site(html))).toMatchObject({
      kind: 'web',
      findings: [],
      facts: { pages: ['index.html'] },
    });
  });
});
