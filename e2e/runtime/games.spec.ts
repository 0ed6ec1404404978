import { expect } from '@playwright/test';
import { colourAt } from './support/pixels';
import { test } from './support/stage';

test.use({ hasTouch: true });

const game = (script, files = {}, config = {}) => ({
  'game.json': config,
  'game.js': script,
  ...files,
});

const redOverBlue = `<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2">
  <path d="M0 0h2v1H0z" fill="#f00"/><path d="M0 1h2v1H0z" fill="#00f"/></svg>`;

const file = (path) => new URL(`../../${path}`, import.meta.url);

test('a game draws, loads pictures, fonts and sounds, and survives an adapter', async ({
  stage,
  page,
}) => {
  const script = async () => {
    const screen = wx.createCanvas();

    // What weapp-adapter does to the canvas and the globals.
    Object.setPrototypeOf(Object.getPrototypeOf(screen), { tagName: 'CANVAS' });
    Object.assign(GameGlobal, { window: GameGlobal, navigator: {}, location: {}, performance: {} });
    console.log(screen.width, screen.height, wx.getSystemInfoSync().platform, typeof wx.navigateTo);

    const image = Object.assign(wx.createImage(), { src: 'flag.svg' });
    await new Promise((resolve) => image.addEventListener('load', resolve));

    const context = screen.getContext('2d');
    context.drawImage(image, 0, 0, 400, 800);

    const gl = wx.createCanvas().getContext('webgl');
    const [texture, pixel] = [gl.createTexture(), new Uint8Array(4)];

    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    console.log('flipped', pixel.join(), gl instanceof WebGLRenderingContext);

    const copy = Object.assign(wx.createImage(), {
      src: screen.toTempFilePathSync({ width: 20, height: 10 }),
    });

    copy.onload = () =>
      console.log(copy.width, copy.height, wx.loadFont('inter.woff2'), wx.loadFont('flag.svg'));

    wx.onTouchEnd(() => {
      const sound = Object.assign(wx.createInnerAudioContext(), { src: 'catch.wav' });

      sound.onEnded(() => console.log('played', sound.duration));
      sound.play();
    });
  };

  await stage.run(
    game(script, {
      'flag.svg': redOverBlue,
      'catch.wav': file('examples/programs/game/sounds/catch.wav'),
      'inter.woff2': file(
        'node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2',
      ),
    }),
  );

  await stage.expectLogs(
    '375 667 windows undefined',
    'flipped 0,0,255,255 true',
    '20 10 GameFont1 null',
  );
  await expect.poll(() => colourAt(page, 100, 60)).toBe('255,0,0');
  await page.touchscreen.tap(100, 300);
  await stage.expectLogs('played 0.125');
  expect(await stage.events('error')).toEqual([]);
});

test('fingers, keys, text and buttons reach a game, and its frames wait in the background', async ({
  stage,
  page,
}) => {
  const script = () => {
    const list = (touches) =>
      touches.map((one) => `${one.identifier}@${one.clientX},${one.clientY}`).join(' ');

    for (const phase of ['Start', 'Move', 'End'])
      wx[`onTouch${phase}`](({ touches, changedTouches }) =>
        console.log(phase, list(changedTouches), touches.length),
      );

    wx.onKeyDown(
      ({ code }) => code === 'KeyN' && wx.showKeyboard({ defaultValue: 'A', maxLength: 3 }),
    );
    wx.onKeyboardComplete(({ value }) => console.log('typed', value));

    const button = wx.createUserInfoButton({ text: 'Log in', style: { left: 0, top: 500 } });

    button.text = 'Sign in';
    button.onTap(({ userInfo }) => console.log(userInfo.nickName));

    wx.onHide(() => {
      requestAnimationFrame(() => console.log('frame'));
      setTimeout(() => console.log('hidden'), 200);
    });
    wx.onShow(({ query }) => console.log('show', query));
  };

  await stage.run(game(script), {
    launchOptions: { query: { level: '2' } },
    hooks: () => ({
      services: {
        getConsents: async () => ({}),
        recordConsent: async () => {},
        getProfile: async () => ({ userInfo: { nickName: 'Sample' } }),
      },
    }),
  });
  await stage.expectLogs('show {"level":"2"}');

  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    screen.send('Input.dispatchTouchEvent', { type, touchPoints });
  const first = { id: 7, x: 10, y: 100 };

  await touch('touchStart', first);
  await touch('touchStart', first, { id: 9, x: 200, y: 200 });
  await touch('touchMove', first, { id: 9, x: 260, y: 200 });
  await touch('touchEnd');
  await stage.expectLogs(
    'Start 0@10,100 1',
    'Start 1@200,200 2',
    'Move 1@260,200 2',
    'End 0@10,100 1',
    'End 1@260,200 0',
  );

  await page.mouse.click(5, 200);
  await page.keyboard.press('n');
  await stage.frame.getByRole('textbox').fill('Ace');
  await page.keyboard.press('Enter');
  await stage.frame.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: 'Allow', exact: true }).click();
  await stage.expectLogs('Start 0@5,200 1', 'End 0@5,200 0', 'typed Ace', 'Sample');

  await page.evaluate(() => window.program.hide());
  await stage.expectLogs('hidden');
  await page.evaluate(() => window.program.show({ query: { level: '3' } }));
  await stage.expectLogs('show {"level":"3"}', 'frame');
});

test('subpackages run when they are loaded, and an independent one starts alone', async ({
  stage,
  page,
}) => {
  const script = async () => {
    const call = (api, name) =>
      new Promise((resolve) => {
        const steps = [];

        wx[api]({
          name,
          complete: ({ errMsg }) => resolve(console.log(errMsg, ...steps)),
        }).onProgressUpdate((step) =>
          steps.push(step.progress, step.totalBytesWritten === step.totalBytesExpectedToWrite),
        );
      });

    await call('preDownloadSubpackage', 'first');
    await call('loadSubpackage', '/one/');
    await call('loadSubpackage', 'first');
    await call('loadSubpackage', 'two.js');
    await call('loadSubpackage', 'broken');
    await call('loadSubpackage', 'nowhere');
  };

  const files = {
    'shared.js': "exports.word = 'shared';",
    'one/game.js': "console.log('one', require('../shared').word);",
    'two.js': "console.log('two');",
    'broken/game.js': "throw new Error('no stage');",
    'alone/game.js': `console.log('alone', wx.getWindowInfo().windowWidth);
      wx.onTouchStart(({ touches: [{ clientX, clientY }] }) => console.log(clientX, clientY));`,
  };

  const subPackages = [
    { name: 'first', root: 'one/' },
    { root: 'two.js' },
    { root: 'broken' },
    { root: '/alone/', independent: true },
  ];

  await stage.run(game(script, files, { subPackages, deviceOrientation: 'landscape' }), {
    hooks: () => ({
      async loadPackage(root, onProgress) {
        const bytes = await (await fetch(`/package?${root}`)).arrayBuffer();

        onProgress(bytes.byteLength / 2, bytes.byteLength);

        return bytes;
      },
    }),
  });

  await stage.expectLogs(
    'preDownloadSubpackage:ok 50 false 100 true',
    'one shared',
    'loadSubpackage:ok 100 true',
    'loadSubpackage:ok 100 true',
    'two',
    'loadSubpackage:ok 50 false 100 true',
    'loadSubpackage:fail Error: no stage 50 false 100 true',
    'loadSubpackage:fail there is no subpackage nowhere',
  );
  expect(stage.downloads.splice(0)).toEqual(['', 'one', 'two.js', 'broken']);

  await stage.launch({ launchOptions: { path: '/alone/' } });
  await stage.expectLogs('alone 667');
  expect(stage.downloads).toEqual(['alone']);

  // The game lies on its side, so the screen's top right corner is its top left.
  await page.touchscreen.tap(365, 100);
  await stage.expectLogs('100 10');
});

test('a worker computes beside the game, and has no way out of its own', async ({ stage }) => {
  const script = () => {
    const helper = wx.createWorker('workers/sum.js');

    helper.onMessage((reply) => console.log(reply));
    helper.postMessage({ numbers: [2, 3] });
  };

  const files = {
    'workers/add.js': 'module.exports = (a, b) => a + b;',
    'workers/sum.js': `worker.onMessage(({ numbers }) =>
      worker.postMessage([numbers.reduce(require('./add')), typeof fetch, typeof wx]));`,
  };

  await stage.run(game(script, files, { workers: 'workers' }));
  await stage.expectLogs('[5,"undefined","undefined"]');
});

test('a game whose script throws has crashed, at a line of its own', async ({ stage }) => {
  await stage.run(game('\nwx.createCanvas().getContext("2d").paint();'));

  expect(await stage.events('crash')).toMatchObject([
    {
      message: expect.stringContaining('paint is not'),
      stack: expect.stringContaining('game.js:2:'),
    },
  ]);
});
