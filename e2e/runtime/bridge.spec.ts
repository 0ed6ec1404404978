import { expect } from '@playwright/test';
import { onePage, test } from './support/stage';

const withNetwork = (host) => ({ services: host.browserNetwork });

test('every network API is held to the domains, and a listed one gets no cookie', async ({
  stage,
}) => {
  const [backend, outsider] = [await stage.serve(), await stage.serve()];

  await stage.probe(
    async ([listed, other]) => {
      const call = (api, url) =>
        new Promise((complete) => wx[api]({ url, filePath: '/app.json', name: 'file', complete }));
      const disguised = `${listed}@${other.slice('http://'.length)}`;

      const replies = await Promise.all([
        ...['request', 'uploadFile', 'downloadFile'].map((api) => call(api, other)),
        ...[disguised, '/', 'file:///', 'data:,a'].map((url) => call('request', url)),
        call('connectSocket', other.replace('http', 'ws')),
        call('request', listed),
      ]);

      return replies.map(({ errMsg }) => /not in domain list/.test(errMsg) || errMsg);
    },
    { input: [backend.url, outsider.url], allowed: [backend.host], hooks: withNetwork },
  );

  expect(await stage.result()).toEqual([...Array(8).fill(true), 'request:ok']);
  expect(outsider.seen.connections).toBe(0);
  expect(backend.seen.requests.map(({ headers }) => [headers.cookie, headers.referer])).toEqual([
    [undefined, undefined],
  ]);
});

test('each redirect is judged, and headers stay with their host', async ({ stage, page }) => {
  const hooks = () => ({
    services: {
      async fetch({ url, headers }) {
        const location = new URL(url).searchParams.get('to');

        window.sent = [
          ...(window.sent ?? []),
          [new URL(url).host, Object.keys(headers).sort().join()],
        ];

        return {
          status: location ? 302 : 200,
          headers: location ? { location } : {},
          body: new Uint8Array(),
        };
      },
    },
  });

  await stage.probe(
    async () => {
      const header = { token: 'secret', Host: 'other.example', Origin: 'https://other.example' };
      const via = (to) =>
        new Promise((complete) =>
          wx.request({ url: `https://a.example/?to=${to}`, header, complete }),
        );

      return [(await via('https://b.example/')).errMsg, (await via('https://c.example/')).errMsg];
    },
    { hooks, manifest: { domains: { request: ['a.example', 'b.example'] } } },
  );

  expect(await stage.result()).toEqual([
    'request:ok',
    expect.stringContaining("c.example is not among the program's request domains"),
  ]);

  expect(await page.evaluate(() => window.sent)).toEqual([
    ['a.example', 'content-type,token'],
    ['b.example', ''],
    ['a.example', 'content-type,token'],
  ]);
});

test('a program that had the bridge’s port would still meet the host’s checks', async ({
  stage,
  page,
}) => {
  const hooks = (host) => {
    const { postMessage } = MessagePort.prototype;

    // The test plays that program, by handing the host messages as if they came from the logic.
    MessagePort.prototype.postMessage = function (message, ...rest) {
      if (message.method === 'start') window.bridgePort = this;
      if (message.id >= 1000) window.replies[message.id - 1000] = message.error?.message ?? 'done';

      postMessage.call(this, message, ...rest);
    };

    return {
      storage: host.memoryStorage(1000),
      services: {
        native: { getLocation: () => ({}), scanCode: () => ({}) },
        getContactCode: () => ({ code: 'leaked' }),
      },
    };
  };

  const forged = [
    [['invoke', 'getLocation', {}], 'does not declare location.read'],
    [['invoke', 'scanCode', {}], 'has not granted'],
    [['invoke', 'getPhoneNumber', {}], 'not supported'],
    [['invoke', 'constructor', {}], 'not supported'],
    [['press', 'getPhoneNumber'], 'there is no method press'],
    [['store', 'consent:location.read', 'true'], 'invalid key'],
    [['store', 'data:big', 'x'.repeat(1000)], 'exceed storage max size'],
    [['loadPackage', '../other'], 'There is no package'],
    [['report', { type: 'crash' }], 'done'],
  ];

  await stage.run(onePage(), {
    hooks,
    manifest: { apis: { restricted: ['scanCode'], granted: [] } },
  });

  await page.evaluate(
    (calls) => {
      window.replies = [];

      for (const [index, [method, ...args]] of calls.entries())
        bridgePort.onmessage({ data: { id: 1000 + index, method, args } });
    },
    forged.map(([call]) => call),
  );

  await expect
    .poll(() => page.evaluate(() => window.replies))
    .toEqual(forged.map(([, reply]) => expect.stringContaining(reply)));
  expect(await stage.events('crash')).toEqual([]);
});

test('storage belongs to one program and one user, lasts, and has a quota', async ({ stage }) => {
  const as = (appid, user) => ({
    hooks: `(host) => ({ storage: host.browserStorage('${appid}', '${user}', 2000) })`,
  });

  await stage.probe(
    async (_input, failureOf) => {
      const visits = (wx.getStorageSync('visits') || 0) + 1;
      const big = 'x'.repeat(2000);

      await wx.setStorage({ key: 'visits', data: visits });

      const refusals = [
        await failureOf(() => wx.setStorageSync('visits', big)),
        await failureOf(() =>
          wx.getFileSystemManager().writeFileSync(`${wx.env.USER_DATA_PATH}/a`, big),
        ),
      ];

      return [
        wx.getStorageSync('visits'),
        refusals.every((text) => text.includes('exceed storage max size')),
      ];
    },
    as('shop', 'one'),
  );

  expect(await stage.result()).toEqual([1, true]);

  for (const [appid, user, visits] of [
    ['shop', 'two', 1],
    ['game', 'one', 1],
    ['shop', 'one', 2],
  ]) {
    await stage.launch(as(appid, user));
    expect(await stage.result()).toEqual([visits, true]);
  }
});
