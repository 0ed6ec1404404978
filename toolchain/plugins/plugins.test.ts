import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, game, inFolder, page, program, saveFolder } from '../testing/projects';
import { buildProject } from './build-project';

const declaring = (plugins, more = {}) => program({}, { plugins, ...more });

test.each([
  ['^1.2.0', '^1.2.0'],
  [' V1.2.0 ', 'v1.2.0'],
  ['＾１。２', '^1.2'],
  ['Latest', '*'],
  [undefined, '*'],
  [2, '2'],
  ['dev', 'dev'],
])('the version %j of a plug-in is the range %j', async (version, range) => {
  const { facts } = await check(declaring({ maps: { provider: ' mp1 ', version } }));

  expect(facts.plugins).toMatchObject([{ alias: 'maps', provider: 'mp1', range }]);
});

test('a declaration that cannot be resolved anywhere is an error', async () => {
  const maps = { provider: 'mp1', version: '1.0.0' };
  const twice = { subpackages: [{ root: 'more', pages: ['a'], plugins: { maps } }] };
  const many = Object.fromEntries(Array.from({ length: 11 }, (_, n) => [`p${n}`, maps]));

  for (const [files, code] of [
    [declaring({ maps: { ...maps, version: 'newest' } }), 'pluginRange'],
    [declaring({ 'a/b': maps }), 'pluginAlias'],
    [declaring(many), 'pluginCount'],
    [
      { ...declaring({ maps: { ...maps, version: '2' } }, twice), ...page('more/a') },
      'pluginTwice',
    ],
  ]) {
    const errors = (await check(files)).findings.filter(({ severity }) => severity === 'error');

    expect(errors).toMatchObject([{ code }]);
  }
});

test('a plug-in is warned of the APIs that it may not call, whatever the list says of login', async () => {
  const files = {
    'plugin.json': { main: 'index.js' },
    'index.js': 'wx.showToast({}); wx.createAnimation(); wx.login({}); wx.setStorageSync("a", 1);',
  };
  const policy = { domains: {}, deniedApis: [], pluginApis: ['showToast', 'login'] };
  const { findings } = await check(files, { policy });

  expect(findings.map(({ code, params }) => `${code} ${params.api}`)).toEqual([
    'pluginApiRefused login',
    'pluginApiRefused setStorageSync',
  ]);
});

test('locally, "dev" is the plug-in beside the host, and a finding names any other', async () => {
  const plugins = {
    own: { provider: 'wx1', version: ' Dev' },
    maps: { provider: 'wx2', version: '1.0.0' },
  };
  const folder = saveFolder({
    ...inFolder('miniprogram', declaring(plugins)),
    ...inFolder('plugin', { 'plugin.json': { main: 'index.js' }, 'index.js': '' }),
  });

  for (const path of [folder, join(folder, 'miniprogram')]) {
    const built = await buildProject(path, {});

    expect(built.plugins).toMatchObject([{ alias: 'own', version: 'dev' }]);
    expect(built.report).toMatchObject({ ok: true, kind: 'program' });
    expect(built.report.findings.filter(({ severity }) => severity === 'warning')).toMatchObject([
      { code: 'pluginAbsent', message: expect.stringContaining('"maps" (wx2, version 1.0.0)') },
    ]);
  }
});

test('a game that declares a plug-in is told that it will not get it', async () => {
  const { findings } = await check(game({}, { plugins: { Layout: { provider: 'wx1' } } }));

  expect(findings).toMatchObject([{ code: 'pluginInGame', params: { name: 'Layout' } }]);
});

test.each(['.axml', '.dlt'])('a plug-in with %s templates is refused', async (extension) => {
  const { ok, findings } = await check({
    'plugin.json': { publicComponents: { badge: 'badge' } },
    'badge.js': 'Component({});',
    [`badge${extension}`]: '<view>Badge</view>',
  });

  expect(ok).toBe(false);
  expect(findings).toMatchObject([
    { code: 'pluginDialect', file: 'plugin.json', params: { extension } },
  ]);
});
