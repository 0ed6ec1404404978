import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { echoSockets } from './support/loopback';
import { test } from './support/stage';

const dot = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
const withNetwork = (host) => ({ services: host.browserNetwork });
const bundle = (html, files = {}) => ({ 'manifest.json': {}, 'index.html': html, ...files });
const calling = (work, input) => `<p>Page</p><script>(${work})(${JSON.stringify(input)})</script>`;
const pageOf = (stage) => stage.frame.frameLocator('iframe');

function answer({ url, body }, reply) {
  if (url.endsWith('.svg')) reply.setHeader('content-type', 'image/svg+xml');

  reply.end(url.endsWith('.svg') ? dot : `<p>Got ${url} ${body}</p>`);
}

test('a page loads its scripts, modules, styles and pictures as it would from a server', async ({
  stage,
}) => {
  await stage.run(
    bundle(
      `<title>First</title><link rel="stylesheet" href="css/main.css">
      <script type="importmap">{"imports": {"lib/": "./js/"}}</script>
      <script type="module" src="js/main.js"></script>
      <script src="js/plain.js"></script>
      <body onload="console.log('load', document.images[0].naturalWidth)">
      <img src="dot.svg"><p onclick="console.log('click', this.textContent, event.type)">Text</p>
      <script>console.log('inline', word, document.readyState);
        document.addEventListener('DOMContentLoaded', () => console.log('ready'));</script>`,
      {
        'dot.svg': dot,
        'css/main.css': '@import "colours.css"; p { background: url(../dot.svg) }',
        'css/colours.css': 'p { color: rgb(1, 2, 3) }',
        'js/plain.js': "var word = document.currentScript.getAttribute('src');",
        'js/main.js': `import { late } from 'lib/words.js';
          console.log('module', new URL(import.meta.resolve('./a')).pathname);
          document.querySelector('p').addEventListener('click', () => import(late));`,
        'js/words.js': "export const late = './late.js';",
        'js/late.js': "\nthrow new Error('late');",
      },
    ),
  );

  await stage.expectLogs('inline js/plain.js loading', 'module /js/a', 'ready', 'load 7');

  const text = pageOf(stage).getByText('Text');

  await expect(text).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect(text).toHaveCSS('background-image', /^url\("blob:null\/\w{8}-/);
  await expect(stage.frame.getByRole('heading')).toHaveText('First');
  await text.click();
  await stage.expectLogs('click Text click');
  await expect
    .poll(() => stage.events('error'))
    .toMatchObject([{ stack: expect.stringContaining('js/late.js:2:') }]);
  expect(await stage.events('network')).toEqual([]);
});

test('links, location, history and forms lead through the bundle, and storage follows', async ({
  stage,
  page,
}) => {
  await stage.run(
    bundle(
      `<script>localStorage.visits = Number(localStorage.visits ?? 0) + 1; sessionStorage.setItem('a', 'b');
        onhashchange = () => console.log('hash', location.hash);
        onpopstate = ({ state }) => console.log('pop', location.pathname, state);</script>
      <a href="#part">Jump</a> <a href="gone.html">Gone</a>
      <button onclick="history.pushState({ n: 1 }, '', '/cart')">Push</button>
      <form action="sub/" onsubmit="event.stopPropagation()"><input name="q" value="tea"><button name="by" value="name">Find</button><button name="by" value="price">Sort</button><input name="z" value="1"></form>`,
      {
        'sub/index.html': `<button>Home</button><script>const { location: { search } } = window;
          console.log(search, wx.getStorageSync('visits'), sessionStorage.a);
          document.querySelector('button').onclick = () => { window.location = '../index.html'; };</script>`,
      },
    ),
  );

  const press = (name) => pageOf(stage).getByText(name).click();
  const goBack = () => page.evaluate(() => window.program.goBack());

  await press('Gone');
  await press('Jump');
  await stage.expectLogs('pop / null', 'hash #part');
  await press('Push');
  await stage.frame.getByRole('button', { name: 'Back' }).click();
  await stage.expectLogs('pop / null');
  await press('Find');
  await stage.expectLogs('?q=tea&by=name&z=1 1 b');
  await press('Home');
  await expect(pageOf(stage).getByText('Jump')).toBeVisible();
  expect(await goBack()).toBe(true);
  await stage.expectLogs('?q=tea&by=name&z=1 2 b');
  expect([await goBack(), await goBack()]).toEqual([true, false]);

  expect((await stage.events('page')).map(({ path }) => path)).toEqual(
    ['', 'sub/', '', 'sub/', ''].map((folder) => `${folder}index.html`),
  );
});

test('each way to the network reaches a listed host, and no other', async ({ stage }) => {
  const [backend, outsider] = [await stage.serve(answer), await stage.serve(answer)];

  const work = async (origins) => {
    const outcome = (target, success) =>
      new Promise((resolve) => {
        target.addEventListener(success, () => resolve('ok'));
        target.addEventListener('error', () => resolve('no'));
      });

    for (const origin of origins) {
      const request = new XMLHttpRequest();
      const socket = new WebSocket(origin.replace('http', 'ws'));

      request.open('POST', `${origin}/xhr`);
      request.send('x');
      socket.onopen = () => socket.send('ping');
      navigator.sendBeacon(`${origin}/beacon`, 'b');
      document.body.insertAdjacentHTML(
        'beforeend',
        `<img src="${origin}/markup.svg"><p style="background:url(${origin}/style.svg)">Styled</p>
        <form method="post" action="${origin}/form"><input name="a" value="1"><button>Post</button></form>
        <a href="${origin}/link">Link</a>`,
      );

      console.log(
        ...(await Promise.all([
          fetch(`${origin}/fetch`).then(
            (reply) => reply.text(),
            ({ name }) => name,
          ),
          outcome(request, 'load'),
          outcome(socket, 'message'),
          outcome(Object.assign(new Image(), { src: `${origin}/image.svg` }), 'load'),
        ])),
      );
    }
  };

  echoSockets(backend.server);
  await stage.run(bundle(calling(work, [outsider.url, backend.url])), {
    allowed: [backend.host],
    hooks: withNetwork,
  });
  await stage.expectLogs('TypeError no no no', '<p>Got /fetch </p> ok ok ok');

  const inner = pageOf(stage);

  await inner.getByText('Post').first().click();
  await inner.getByText('Link').first().click();
  await inner.getByText('Post').last().click();
  await expect(inner.getByText('Got /form a=1')).toBeVisible();
  await stage.frame.getByRole('button', { name: 'Back' }).click();
  await inner.getByText('Link').last().click();
  await expect(inner.getByText('Got /link')).toBeVisible();

  const paths = [
    '/beacon',
    '/fetch',
    '/form',
    '/image.svg',
    '/link',
    '/markup.svg',
    '/style.svg',
    '/xhr',
  ];
  const blocked = (await stage.events('network')).filter(({ state }) => state === 'blocked');
  const distinct = (list) => [...new Set(list)].sort();

  expect(distinct(backend.seen.requests.map(({ url }) => url))).toEqual(paths);
  expect(backend.seen.requests.filter(({ headers }) => headers.cookie)).toEqual([]);
  expect(distinct(blocked.map(({ url }) => url))).toEqual([
    ...paths.map((path) => outsider.url + path),
    `ws://${outsider.host}`,
  ]);
  expect(outsider.seen.connections).toBe(0);
});

test('a page that goes round the runtime meets the sandbox', async ({ stage }) => {
  const outsider = await stage.serve();
  const stun = createSocket('udp4');
  let packets = 0;

  stun.on('message', () => packets++);
  stun.bind(0, '127.0.0.1');
  await once(stun, 'listening');
  stage.servers.push({ stop: () => stun.close() });

  const work = async ({ url, port }) => {
    const failureOf = (act) =>
      Promise.resolve()
        .then(act)
        .then(
          () => 'allowed',
          ({ name }) => name,
        );
    const add = (tag, fields) =>
      document.body.appendChild(Object.assign(document.createElement(tag), fields));
    const call = `const peer = new RTCPeerConnection({ iceServers: [{ urls: 'stun:127.0.0.1:${port}' }] });
      peer.createDataChannel(''); peer.setLocalDescription(); parent.postMessage('ran', '*');`;
    const source = (code) => URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
    const tag = 'script';

    addEventListener('message', ({ data }) => console.log(data));
    add('iframe', {
      srcdoc: `<${tag}>${call}</${tag}><${tag} src="${source(call)}"></${tag}><img src="${url}/n">`,
    });
    add('iframe', { src: `${url}/frame` });
    add('script', { src: `${url}/script.js` });
    add('link', { rel: 'preconnect', href: url });
    new EventSource(`${url}/events`);

    const worker = new Worker(
      source(`fetch('${url}/worker').catch(({ name }) => postMessage(name))`),
    );
    const inWorker = new Promise((resolve) =>
      worker.addEventListener('message', ({ data }) => resolve(data)),
    );

    console.log(
      origin,
      typeof RTCPeerConnection,
      typeof webkitRTCPeerConnection,
      await failureOf(() => add('iframe').contentWindow.RTCPeerConnection),
      await failureOf(() => globalThis.parent.document),
      await failureOf(() => Object.assign(globalThis.top, { location: url })),
      await failureOf(() => import(`${url}/module.js`)),
      await failureOf(() => Reflect.get(globalThis, 'eval')('1')),
      await inWorker,
    );

    add('button', {
      textContent: 'Leave',
      onclick: () => Reflect.get(window, 'location').assign(`${url}/away`),
    });
  };

  await stage.run(bundle(calling(work, { url: outsider.url, port: stun.address().port })), {
    hooks: withNetwork,
  });
  await expect(pageOf(stage).getByText('Leave')).toBeVisible();
  expect(outsider.seen.connections).toBe(0);

  // Chromium connects as it begins a navigation, but sends nothing once the policy has refused.
  await pageOf(stage).getByText('Leave').click();
  await expect(stage.frame.getByText('an address that it may not open')).toBeVisible();
  await stage.expectLogs(
    'null undefined undefined SecurityError SecurityError SecurityError TypeError EvalError TypeError',
  );

  expect((await stage.events('network')).map(({ url }) => url)).toEqual(
    expect.arrayContaining(
      ['/script.js', '/module.js', '/events'].map((path) => outsider.url + path),
    ),
  );
  expect({ packets, ...outsider.seen }).toMatchObject({ packets: 0, requests: [] });
});

test('a page that throws and stays blank has crashed, and one that shows itself has not', async ({
  stage,
}) => {
  const fault = "<script>throw new Error('no app')</script>";

  await stage.run(bundle(fault, { 'shown.html': `<p>Here</p>${fault}` }));
  expect(await stage.events('crash')).toMatchObject([{ message: 'Error: no app' }]);

  await stage.launch({ launchOptions: { path: 'shown.html' } });
  expect(await stage.events('error')).toMatchObject([{ message: 'Error: no app' }]);
  expect(await stage.events('crash')).toEqual([]);

  await stage.launch({ launchOptions: { path: 'nowhere' } });
  expect(await stage.events('crash')).toMatchObject([{ message: 'There is no page nowhere.' }]);
});
