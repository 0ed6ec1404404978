import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findingsOf, page, program, scratchFolder, unpack } from '../testing/projects';

async function compiled(path, files) {
  return (await unpack(program(files)))[0].read(path);
}

describe('a style sheet', () => {
  test.each([
    [
      'page > view.a:not(.b)::after { top: 75rpx }',
      'wx-page > wx-view.__scope__a:not(.__scope__b)::after{top:/*75rpx*/10vw}',
    ],
    ['.w-1\\/2:nth-child(odd) { top: 0 }', '.__scope__w-1\\/2:nth-child(odd){top:0}'],
    [':host { top: 0 !important }', '[is="__host__"]{top:0 !important}'],
    ['@keyframes a { from { top: 0 } 50.5% { top: 0 } }', '@keyframes a{from{top:0}50.5%{top:0}}'],
    ['#a { background: url(../a.png) }', '#a{background:url("/a.png")}'],
    ['#a { top: 0', '#a{top:0}'],
    ['// #a {\n//top: 0;\n// }', '#a{top:0}'],
    ['#a { top: 0; // width\n height: 0; left /* a */ : 0 }', '#a{top:0;left:0}'],
    ['// 标题\n#a { top: 0; // 颜色\n color: red }', '#a{top:0;color:red}'],
    ['#a { content: ";//"; top: url(data:a;b,//c) }', '#a{content:";//";top:url(data:a;b,//c)}'],
  ])('%s', async (css, expected) => {
    expect(await compiled('pages/home.wxss', { 'pages/home.wxss': css })).toBe(expected);
  });

  test('names its imports from the root', async () => {
    const files = { 'pages/home.wxss': '@import "../base";', 'base.wxss': '' };

    expect(await compiled('pages/home.wxss', files)).toContain('@import "base.wxss"');
  });

  test.each([
    [
      'app.less',
      {
        'app.less': '@import "parts/size"; .a { .b { top: @size * 2 } }',
        'parts/size.less': '@size: 75rpx;',
      },
    ],
    [
      'app.scss',
      {
        'app.scss': '@use "parts/size"; .a { .b { top: size.$size * 2 } }',
        'parts/_size.scss': '$size: 75rpx;',
      },
    ],
  ])('%s is compiled with what it imports', async (path, files) => {
    expect(await compiled(path, files)).toBe('.__scope__a .__scope__b{top:/*150rpx*/20vw}');
  });

  test.each([
    ['app.less', '@import (inline) "FILE";'],
    ['app.less', '@file: "FILE"; @import "@{file}";'],
    ['app.less', '.a { top: data-uri("text/plain", "FILE") }'],
    ['app.scss', '@use "file://FILE";'],
    ['app.scss', '@use "sass:meta"; @include meta.load-css("FILE");'],
  ])('%s cannot read outside the package with %s', async (path, source) => {
    const file = join(scratchFolder(), 'outside.css');

    writeFileSync(file, '.leaked { top: 0 }');
    expect(await compiled(path, { [path]: source.replace('FILE', file) })).not.toContain('leaked');
  });

  test.each(['@plugin "plugin.less";', '.a { top: `CODE` }'])(
    'Less runs no code for %s',
    async (source) => {
      const mark = join(scratchFolder(), 'ran');
      const code = `process.getBuiltinModule('fs').writeFileSync(${JSON.stringify(mark)}, '')`;
      const findings = await findingsOf(
        program({ 'app.less': source.replace('CODE', code), 'plugin.less': code }),
      );

      expect(findings).toContain('warning styleSyntax app.less:1');
      expect(existsSync(mark)).toBe(false);
    },
  );
});

describe('a script', () => {
  test('that is no module keeps its text', async () => {
    const text = '// import x from "y"\nApp({ });';

    expect(await compiled('app.js', { 'app.js': text })).toBe(text);
  });

  test('loses its inline source map, in a web bundle too', async () => {
    const code = "tail('//# sourceMappingURL=' + name);";
    const text = `${code}//# sourceMappingURL=data:application/json;base64,e30=`;
    const [web] = await unpack({ 'manifest.json': {}, 'index.html': '', 'a.js': text });

    expect([await compiled('app.js', { 'app.js': text }), web.read('a.js')]).toEqual([code, code]);
  });

  test('in TypeScript keeps its lines', async () => {
    const text =
      "import type { A } from './a';\nenum Size {\n  Big,\n}\nexport const size: Size = mark(Size.Big);";
    const code = await compiled('app.ts', { 'app.js': null, 'app.ts': text });

    expect(code.split('\n')[4]).toContain('size = mark(Size.Big)');
  });

  test.each(['let a; let a;', '}, escape(), function () {'])(
    '%s throws only when it is loaded',
    async (text) => {
      const files = { 'app.js': "App({ later: () => require('./bad') });", 'bad.js': text };

      expect(await findingsOf(program(files))).toEqual(['warning scriptSyntax bad.js:1']);
      expect(await compiled('bad.js', files)).toMatch(/^throw new SyntaxError\("bad\.js: /);
    },
  );
});

test('a template that cannot be read is reported at its line', async () => {
  const files = program({ 'pages/home.wxml': '<view />\n<view>{{ a + }}</view>' });

  expect(await findingsOf(files)).toContain('warning templateSyntax pages/home.wxml:2');
});

test('each package’s index has its own code, and the app’s settings if it can start alone', async () => {
  const subpackages = [
    { root: 'a', pages: ['p'] },
    { root: 'b', pages: ['p'], independent: true },
  ];

  const files = program({
    ...page('a/p'),
    ...page('b/p'),
    ...page('kit/index'),
    'a/p.json': { usingComponents: { kit: '../kit' } },
    'app.json': { pages: ['pages/home'], subpackages },
  });

  const codes = (await unpack(files)).map(({ index }) => index.code);

  expect(codes.map(({ units }) => Object.keys(units))).toEqual([
    ['app', 'kit/index', 'pages/home'],
    ['a/p'],
    ['b/p'],
  ]);
  expect(codes.map(({ app }) => app?.pages.length)).toEqual([3, undefined, 3]);
  expect(codes[1].units['a/p'].using).toEqual({ kit: 'kit/index' });
});
