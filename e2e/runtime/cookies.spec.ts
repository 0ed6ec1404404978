import { expect } from '@playwright/test';
import { echoSockets } from './support/loopback';
import { onePage, test } from './support/stage';

test('the browser’s network says that it carries no cookie', async ({ stage }) => {
  const backend = await stage.serve((_, reply) =>
    reply.writeHead(200, { 'set-cookie': 'a=1' }).end(),
  );

  echoSockets(backend.server);

  await stage.probe(
    async (url) => {
      const call = (api, header, to = url) =>
        new Promise((complete) => wx[api]({ url: to, header, complete }));
      const connect = (header) => call('connectSocket', header, url.replace('http', 'ws'));
      const { warning, header } = await call('request', { Cookie: '' });

      return [
        (await call('request', { Cookie: 'a=1' })).errMsg,
        (await call('downloadFile', { cookie: 'a=1' })).errMsg,
        (await connect({ Cookie: 'a=1' })).errMsg,
        (await connect({ token: 'a' })).warning,
        warning,
        typeof header['Set-Cookie'],
      ];
    },
    {
      input: backend.url,
      allowed: [backend.host],
      hooks: (host) => ({ services: host.browserNetwork }),
    },
  );

  expect(await stage.result()).toEqual([
    ...Array(3).fill(expect.stringMatching(/:fail .*cannot send a Cookie header/)),
    expect.stringContaining('left out token'),
    expect.stringContaining('hides Set-Cookie'),
    'undefined',
  ]);
  expect(backend.seen.requests).toHaveLength(1);
  expect(await stage.events('unsupported')).toMatchObject([{ name: 'header.Set-Cookie' }]);
});

test('a plug-in has a cookie jar of its own', async ({ stage, page }) => {
  const visit = `(name) => new Promise((complete) => wx.request({ url: 'https://a.example/' + name, complete }))
    .then(({ data }) => data)`;
  const script = `Page({ async onReady() {
    const [own, guest] = [${visit}, requirePlugin('kit').visit];
    console.info([await own('host'), await guest('kit'), await own('host'), await guest('kit')]);
  } })`;
  const app = { pages: ['home'], plugins: { kit: { provider: 'kit' } } };

  await stage.open(onePage({ script }, { 'app.json': app }), {
    kit: { 'plugin.json': { main: 'main' }, 'main.js': `exports.visit = ${visit};` },
  });
  stage.manifest.plugins[0].domains = { ...stage.manifest.domains, request: ['a.example'] };

  await stage.launch({
    manifest: { domains: { request: ['a.example'] } },
    hooks: () => ({
      services: {
        fetch: async ({ url, headers }) => ({
          status: 200,
          headers: { 'Set-Cookie': `who=${new URL(url).pathname}` },
          body: new TextEncoder().encode(headers.cookie ?? 'none'),
        }),
        openCookieJar(saved = '') {
          let held = saved;

          return { headerFor: () => held, keep: (_, one) => (held = one), save: () => held };
        },
      },
    }),
  });

  expect(await stage.result()).toEqual(['none', 'none', 'who=/host', 'who=/kit']);
  expect(await page.evaluate(() => window.storage.load())).toEqual({
    cookies: 'who=/host',
    'plugin:id-kit:cookies': 'who=/kit',
  });
});
