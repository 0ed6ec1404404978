// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code.

import { describe, expect, test } from 'vitest';
import { check, findingsOf, noise, program } from '../testing/projects';

const script = (code, files = {}, config = {}) => program({ 'app.js': code, ...files }, config);
const manifest = (fields) => ({ 'manifest.json': fields });

describe('APIs', () => {
  test('are found however they are reached', async () => {
    const code = `const api = wx, { login } = wx; api['show' + 'Toast'](); promisify(wx.request);
      wx.cloud.callFunction(); globalThis.wx.vibrateShort(); wx.own = 1;`;

    expect((await check(script(code))).facts.apis).toEqual([
      'cloud.callFunction',
      'login',
      'request',
      'showToast',
      'vibrateShort',
    ]);
  });

  test('are not found on a local wx, in a string or in a comment', async () => {
    const code = "function f(wx) { wx.getLocation() } 'wx.getLocation()'; // wx.getLocation()";

    expect(await check(script(code))).toMatchObject({ findings: [], facts: { apis: [] } });
  });
});

describe('permissions', () => {
  test.each([
    [script('\nwx.getLocation();'), 'warning permissionUndeclared app.js:2'],
    [
      script('', { 'pages/home.wxml': '<camera/>' }),
      'warning permissionUndeclared pages/home.wxml:1',
    ],
    [script('', manifest({ permissions: ['camera'] })), 'warning permissionUnused manifest.json:3'],
    [
      script('', manifest({ permissions: ['constructor'] })),
      'warning permissionUnknown manifest.json:3',
    ],
    [script('', manifest({ permissions: 'camera' })), 'error fieldType manifest.json:2'],
  ])('case %#', async (files, finding) => {
    expect(await findingsOf(files)).toEqual([finding]);
  });

  test.each([
    [manifest({ permissions: ['location.read'] }), {}],
    [{}, { permission: { 'scope.userLocation': { desc: 'Sample' } } }],
    [{}, { requiredPrivateInfos: ['getLocation'] }],
  ])('are declared by %j %j', async (files, config) => {
    expect(await check(script('wx.getLocation();', files, config))).toMatchObject({
      findings: [],
      facts: { permissions: ['location.read'] },
    });
  });

  test('are not called unused when the code computes API names', async () => {
    expect(await findingsOf(script('wx[name]();', manifest({ permissions: ['camera'] })))).toEqual(
      [],
    );
  });
});

describe('the minimum container version', () => {
  const build = (code, fields) =>
    check(script(code, manifest({ permissions: code ? ['nfc'] : [], ...fields })));

  test('is derived from the APIs when it is not declared', async () => {
    expect((await build('', {})).facts.minContainerVersion).toBe('1.0.0');
    expect((await build('wx.getNFCAdapter();', {})).facts.minContainerVersion).toBe('3.0.0');
  });

  test.each([
    ['4', '4.0.0'],
    ['4.0', '4.0.0'],
    [4, '4.0.0'],
    ['10.2.1', '10.2.1'],
  ])('%j is read as %s', async (written, minContainerVersion) => {
    expect(await build('wx.getNFCAdapter();', { minContainerVersion: written })).toMatchObject({
      findings: [],
      facts: { minContainerVersion },
    });
  });

  test('is questioned when an API needs a later one', async () => {
    const { findings } = await build('wx.getNFCAdapter();', { minContainerVersion: '2.9' });

    expect(findings).toMatchObject([
      { code: 'containerTooOld', params: { needed: '3.0.0', declared: '2.9.0' } },
    ]);
  });

  test('must be a version', async () => {
    expect((await build('', { minContainerVersion: 'latest' })).findings).toMatchObject([
      { code: 'versionInvalid', severity: 'error' },
    ]);
  });
});

test("the manifest's id and version are compared with the upload's", async () => {
  const files = program(manifest({ id: 'shop', version: '1.2' }));

  expect(await findingsOf(files, { appid: 'shop', version: '1.2.0' })).toEqual([]);
  expect(await findingsOf(files, { appid: 'game', version: '1.3.0' })).toEqual([
    'warning idMismatch manifest.json:2',
    'warning versionMismatch manifest.json:3',
  ]);
});

describe('hosts', () => {
  test('are collected from scripts, templates, styles and JSON', async () => {
    const files = script(
      "const host = 'api.example.com'; get('https://' + host + '/a'); get(`wss://LIVE.example.com:8443/${id}`);",
      {
        'pages/home.wxml': '<image src="https://img.example.com/{{id}}.png"/>',
        'app.wxss': 'a { background: url(//font.example.com/a.png) }',
        'data.json': {
          $schema: 'https://schema.example.com/',
          url: 'https://user@data.example.com',
        },
      },
    );

    expect((await check(files)).facts.hosts).toEqual([
      'api.example.com',
      'data.example.com',
      'font.example.com',
      'img.example.com',
      'live.example.com',
    ]);
  });

  test.each([
    ['https://api.example.com', 'info hostNamed app.js:1'],
    ['http://api.example.com', 'warning hostInsecure app.js:1'],
    ['https://localhost:3000', 'warning hostLocal app.js:1'],
    ['https://192.168.1.20/api', 'warning hostLocal app.js:1'],
  ])('%s', async (url, finding) => {
    expect(await findingsOf(script(`const base = '${url}';`))).toEqual([finding]);
  });

  test('are not taken from comments, prose, namespaces or local file URLs', async () => {
    const code =
      "// https://a.example.com\nuse('See https://b.example.com', 'http://www.w3.org/2000/svg', 'http://tmp/a.png', 'https://' + host);";

    expect((await check(script(code))).facts.hosts).toEqual([]);
  });
});

describe('secrets', () => {
  // Made up here, so that the repository holds nothing that looks like a credential.
  const hex = noise(16).toString('hex');
  const token = ['ghp', noise(18).toString('hex')].join('_');
  const keyLines = [noise(48, 'a').toString('base64'), noise(48, 'b').toString('base64')];
  const pem = [`-----BEGIN ${'PRIVATE'} KEY-----`, ...keyLines];

  test.each([
    [{ 'app.js': `const appSecret = '${hex}';` }, hex],
    [{ 'app.js': `config.MCH_KEY = '${hex}';` }, hex],
    [{ 'app.js': `get('https://api.example.com/token?appid=1&secret=${hex}');` }, hex],
    [{ 'app.js': `// old: ${token}` }, token],
    [{ 'app.js': `const key = '${pem.join('\\n')}';` }, keyLines[1]],
    [{ 'app.js': `const key = \`${pem.join('\n')}\`;` }, keyLines[0]],
    [{ 'app.js': `const secret = '${hex.slice(0, 16)}' + '${hex.slice(16)}';` }, hex],
    [{ 'app.js': `const key = '${pem.join("' + '")}';` }, keyLines[1]],
    [{ 'config.json': { client_secret: hex } }, hex],
    [
      {
        'app.js': `if (a) { eval(b) } ${'x;'.repeat(50)} use({ password: '${hex}' }); ${'x;'.repeat(200)}`,
      },
      hex,
    ],
    [{ 'app.js': `const appSecret = '${hex}' oops` }, hex],
    [{ 'app.json': `{"appSecret": "${hex}" "pages": []}` }, hex],
  ])('case %# is reported once, and quoted by no finding', async (files, secret) => {
    const report = await check(program(files));

    expect(report.findings.filter(({ code }) => code === 'secretEmbedded')).toMatchObject([
      { severity: 'warning', excerpt: expect.stringContaining('****') },
    ]);
    expect(JSON.stringify(report)).not.toContain(secret.slice(4, 12));
  });

  test.each([
    `const checksum = '${hex}';`,
    "const appSecret = 'YOUR_APP_SECRET_123456';",
    "const labels = { password: 'Enter 8 characters', resetPassword: '/api/v1/reset-password' };",
    "const accessToken = 'storage_access_token';",
    `const start = '${pem[0]}';`,
  ])('%s is no secret', async (code) => {
    expect(await findingsOf(script(code))).toEqual([]);
  });
});
