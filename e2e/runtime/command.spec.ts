import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect } from '@playwright/test';
import { test, unit } from './support/stage';

async function atriumRun(...args) {
  const child = spawn(process.execPath, ['bin/atrium.mjs', 'run', ...args], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);

  return { output, status };
}

test('atrium run tells what each page showed, called and asked for', async ({ stage }) => {
  const outsider = await stage.serve();
  const source = join(stage.folder, 'source');

  await stage.run({
    'app.js': 'App({})',
    'app.json': {
      pages: ['good', 'blank', 'faulty', 'leaving', 'unopened'],
      window: { navigationBarTitleText: 'Title' },
    },
    ...unit('good', {
      script: `Page({ onLoad() { wx['open' + 'Card'](); wx.request({ url: '${outsider.url}/a' }); } })`,
    }),
    ...unit('blank', {
      template: '<view hidden>Hidden</view><canvas canvas-id="a" />',
      style: 'page { background: red }',
    }),
    ...unit('faulty', { script: "Page({\n  onLoad() { throw new Error('no tea'); } })" }),
    ...unit('leaving', { script: "Page({ onLoad() { wx.redirectTo({ url: 'good' }); } })" }),
    ...unit('unopened'),
  });

  const { output, status } = await atriumRun(
    source,
    '--json',
    '--max-pages',
    '4',
    '--out',
    join(stage.folder, 'shots'),
  );
  const result = JSON.parse(output);

  expect(status).toBe(1);

  expect(result).toMatchObject({
    pages: [
      { path: 'good', rendered: true, errors: [] },
      { path: 'blank', rendered: false, errors: [] },
      { path: 'faulty', rendered: true, errors: ['Error: no tea (faulty.js:2:20)'] },
      { path: 'leaving', rendered: false, redirectedTo: 'good' },
    ],
    calls: ['openCard', 'redirectTo', 'request'],
    requests: [`${outsider.url}/a`],
    unsupported: ['openCard'],
    findings: [{ code: 'pageBlank', params: { page: 'blank' } }],
  });

  expect(readFileSync(result.pages[0].screenshot).toString('latin1', 1, 4)).toBe('PNG');
  expect(outsider.seen.connections).toBe(0);
  expect(await atriumRun(source, '--max-pages', '1')).toEqual({
    status: 0,
    output: expect.stringContaining('1 of 1 pages rendered.'),
  });
  expect((await atriumRun(source, '--max-pages', 'none')).status).toBe(2);
  expect((await atriumRun(join(source, 'absent'))).status).toBe(2);
});

test('atrium run gives a program’s own error when its frame goes before the picture', async ({
  stage,
}) => {
  await stage.open({
    'app.js': "throw new Error('no kettle');",
    'app.json': { pages: ['one', 'two'] },
    ...unit('one'),
    ...unit('two'),
  });

  const shots = join(stage.folder, 'shots');
  const { output } = await atriumRun(join(stage.folder, 'source'), '--json', '--out', shots);

  expect(JSON.parse(output).pages.map(({ errors }) => errors)).toEqual([
    ['Error: no kettle (app.js:1:7)'],
    ['Error: no kettle (app.js:1:7)'],
  ]);
});

test('atrium run opens each start of a game, and each page of a web bundle', async ({ stage }) => {
  const outsider = await stage.serve();

  await stage.run({
    'manifest.json': {},
    'index.html': `<p>Home</p><script>wx.getStorageSync('a'); fetch('${outsider.url}/a').catch(() => {})</script>`,
    'more/blank.html': `<p hidden>Hidden</p><script src="${outsider.url}/b.js" async></script>`,
  });

  const web = await atriumRun(join(stage.folder, 'source'), '--json');
  const game = await atriumRun('examples/programs/game', '--json');

  expect(JSON.parse(web.output)).toMatchObject({
    pages: [
      { path: 'index.html', rendered: true, errors: [] },
      { path: 'more/blank.html', rendered: false, errors: [] },
    ],
    calls: ['getStorageSync'],
    requests: [`${outsider.url}/a`, `${outsider.url}/b.js`],
  });

  expect(JSON.parse(game.output)).toMatchObject({
    pages: [
      { path: 'game.js', rendered: true, errors: [] },
      { path: 'practice/game.js', rendered: true, errors: [] },
    ],
    calls: expect.arrayContaining(['createCanvas', 'preDownloadSubpackage']),
  });

  expect(outsider.seen.connections).toBe(0);
});

test('atrium run names what each blank page lacked', async ({ stage }) => {
  const outsider = await stage.serve();
  const blank = (stem, code, template = '<view />') => ({
    [`${stem}.js`]: `Page({ onLoad() { ${code} } })`,
    [`${stem}.axml`]: template,
  });

  await stage.open({
    'app.js': 'App({})',
    'app.json': { pages: ['login', 'card', 'film', 'shown'] },
    ...blank('login', 'my.getAuthCode({ fail() {} })'),
    ...blank('card', "my.getStorageSync({ key: 'token' })"),
    ...blank('film', '', `<web-view src="${outsider.url}/film?key=1" />`),
    ...blank('shown', 'my.getAuthCode({ fail() {} })', '<view>Shown</view>'),
  });

  const { output, status } = await atriumRun(join(stage.folder, 'source'), '--json');
  const { findings, unsupported } = JSON.parse(output);

  expect(findings.map(({ message }) => message)).toEqual([
    'login is blank. It calls what only a superapp can answer: getAuthCode.',
    'card is blank. It reads stored values that nothing has written yet: token.',
    `film is blank. It needs what cannot be reached in this run: ${outsider.url}/film.`,
  ]);
  expect({ status, unsupported }).toEqual({ status: 0, unsupported: [] });
});

test('atrium run does not take a program with no pages for a game', async ({ stage }) => {
  writeFileSync(join(stage.folder, 'app.json'), '{"pages": []}');
  writeFileSync(join(stage.folder, 'app.js'), 'App({})');

  const { output, status } = await atriumRun(stage.folder, '--json');

  expect(status).toBe(1);
  expect(JSON.parse(output)).toMatchObject({ pages: [], findings: [{ severity: 'error' }] });
});
