import { expect } from '@playwright/test';
import { onePage, test, unit } from './support/stage';

const withNetwork = (host) => ({ services: host.browserNetwork });

test('program code has no network, storage, window or second thread of its own', async ({
  stage,
}) => {
  await stage.probe(() => {
    const names = [];

    for (let owner = Function('return this')(); owner; owner = Object.getPrototypeOf(owner)) {
      names.push(
        ...Object.getOwnPropertyNames(owner).filter((name) => globalThis[name] !== undefined),
      );
    }

    return names;
  });

  const names = await stage.result();

  const ways =
    `fetch XMLHttpRequest WebSocket WebSocketStream WebTransport EventSource RTCPeerConnection
    importScripts Worker SharedWorker BroadcastChannel MessageChannel MessagePort postMessage indexedDB caches
    cookieStore navigator location origin self window document parent top URL Blob FontFace fonts Notification
    WebAssembly addEventListener close webkitRequestFileSystem`.split(/\s+/);

  expect(names).toContain('setTimeout');
  expect(names.filter((name) => ways.includes(name))).toEqual([]);
});

test('no text is run as code', async ({ stage }) => {
  const outsider = await stage.serve();

  await stage.probe(
    async (url, failureOf) => {
      const code = 'globalThis.escaped = true';
      const makers = [() => {}, async () => {}, function* () {}, async function* () {}];

      const attempts = [
        () => globalThis[['ev', 'al'].join('')](code),
        () => new Function(code)(),
        ...makers.map((maker) => () => maker.constructor(code)()),
        () => wx.request.constructor(code)(),
        () => import(`${url}/script.js`),
        () => import(`data:text/javascript,${code}`),
      ];

      const outcomes = await Promise.all(attempts.map(failureOf));

      await failureOf(() => setTimeout(code));
      await new Promise((resolve) => setTimeout(resolve));

      return {
        ran: outcomes.filter((outcome) => outcome === 'no failure'),
        escaped: 'escaped' in globalThis,
      };
    },
    { input: outsider.url },
  );

  expect(await stage.result()).toEqual({ ran: [], escaped: false });
  expect(outsider.seen.connections).toBe(0);
});

test('the frame’s policy holds even against code in the view, and in a Worker with all its globals', async ({
  stage,
  page,
}) => {
  const outsider = await stage.serve();

  await stage.run(onePage());

  const outcomes = await page.frames()[1].evaluate(async (url) => {
    const code = `Promise.allSettled([() => fetch('${url}'), () => import('${url}/a.js'), () => importScripts('${url}'), () => eval('1')]
      .map(async (attempt) => attempt())).then((all) => postMessage(all.map(({ status }) => status)))`;

    const worker = new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));

    const attempts = [
      () => fetch(url, { mode: 'no-cors' }),
      () => Object.assign(new Image(), { src: url }).decode(),
      () => document.cookie,
      () => localStorage.length,
      () => indexedDB.open('atrium'),
      () => parent.document.title,
      () => top.location.replace(url),
      () => window.open(url).name,
    ];

    const fromWorker = new Promise((resolve) =>
      worker.addEventListener('message', ({ data }) => resolve(data)),
    );
    const inView = await Promise.allSettled(attempts.map(async (attempt) => attempt()));

    return [origin, ...inView.map(({ status }) => status), ...(await fromWorker)];
  }, outsider.url);

  expect(outcomes).toEqual(['null', ...Array(12).fill('rejected')]);
  expect(outsider.seen.connections).toBe(0);
});

test('no template, style or rich text loads or runs anything', async ({ stage, page }) => {
  const { url, seen } = await stage.serve();

  const markup = `<img src="${url}/rich" onerror="document.title='ran'"><a href="${url}/a">Link</a><script>document.title='ran'</script>
    <iframe src="${url}/i"></iframe><link rel="preconnect" href="${url}"><meta http-equiv="refresh" content="0;url=${url}">
    <svg onload="document.title='ran'"></svg><p style="background:url(${url}/p)" onclick="document.title='ran'">Text</p>`;

  await stage.run(
    onePage(
      {
        script: `Page({ data: { markup: ${JSON.stringify(markup)} }, onLoad() { wx.loadFontFace({ family: 'a', source: 'url(${url}/face)' }); } })`,
        style: `@font-face { font-family: f; src: url(${url}/font) } page { font-family: f; background: url("${url}/sheet") }
          .set { background: image-set("${url}/set" 1x) } .escaped { background: u\\72l(${url}/escaped) }`,
        template: `<rich-text nodes="{{markup}}" /><rich-text nodes="{{[{name: 'iframe', attrs: {src: '${url}'}}]}}" />
          <view class="set" style="cursor:url(${url}/inline),auto">{{markup}}</view><view class="escaped">.</view>
          <image src="${url}/image" /><image src="/drawing.svg" /><video src="${url}/video" poster="${url}/poster" />
          <script src="${url}/script" /><iframe src="${url}/iframe" /><img src="${url}/img" /><a href="${url}/anchor">Anchor</a>
          <web-view src="${url}/web" style="position:static" /><web-view src="javascript:document.title='ran'" style="position:static" />`,
      },
      { 'drawing.svg': `<svg xmlns="http://www.w3.org/2000/svg"><image href="${url}/svg"/></svg>` },
    ),
    { hooks: withNetwork },
  );

  for (const text of ['Link', 'Text', 'Anchor']) await stage.tap(text);

  const blocked = async () =>
    (await stage.events('network')).map((call) => `${call.state} ${call.url.replace(url, '')}`);
  const paths = ['rich', 'p', 'face', 'font', 'sheet', 'inline', 'image', 'video', 'poster', 'web'];

  await expect
    .poll(blocked)
    .toEqual(expect.arrayContaining(paths.map((path) => `blocked /${path}`)));
  await expect(
    stage.front.locator('script, iframe, link, meta, [onclick], [onerror], [href]'),
  ).toHaveCount(0);
  expect(await page.frames()[1].title()).toBe('');
  expect(seen.connections).toBe(0);
});

test('a web-view shows a listed page, which has no cookie and cannot leave the list', async ({
  stage,
  page,
}) => {
  const outsider = await stage.serve();

  const site = await stage.serve((_request, reply) => {
    reply.setHeader('content-type', 'text/html');
    reply.end(
      `<a href="${outsider.url}">Leave</a><script>try { document.cookie } catch { document.write('No cookie') }</script>`,
    );
  });

  await stage.run(onePage({ template: `<web-view src="${site.url}" />` }), {
    allowed: [site.host],
  });

  const inner = stage.front.frameLocator('iframe');

  await expect(inner.getByText('No cookie')).toBeVisible();
  await Promise.all([page.waitForEvent('framenavigated'), inner.getByText('Leave').click()]);
  expect(outsider.seen.requests).toEqual([]);
});

test('a page’s styles cannot cover the close button or reach another page', async ({
  stage,
  page,
}) => {
  await stage.run(
    onePage(
      {
        script:
          'Page({ onLoad: () => wx.showLoading({ mask: true }) }); wx.onAppHide(wx.hideLoading)',
        template: '<navigator url="/other">Cover</navigator>',
        style: 'navigator { position: fixed; inset: -200px; z-index: 99999 } view { color: red }',
      },
      {
        ...unit('other'),
        'app.json': { pages: ['home', 'other'], window: { navigationStyle: 'custom' } },
      },
    ),
    { hooks: () => ({ services: { exit: () => Object.assign(window, { left: true }) } }) },
  );

  await stage.front.getByRole('button', { name: 'Close' }).click();
  await page.waitForFunction(() => window.left);
  await page.evaluate(() => program.hide());
  await stage.tap('Cover');
  await expect(stage.front.getByText('other')).toHaveCSS('color', 'rgb(0, 0, 0)');
});
