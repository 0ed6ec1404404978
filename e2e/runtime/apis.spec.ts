import { expect } from '@playwright/test';
import { echoSockets } from './support/loopback';
import { test, unit } from './support/stage';

const withBrowser = (host) => ({
  services: { ...host.browserNetwork, native: host.browserNative },
});

test('requests, uploads and downloads are encoded as WeChat does', async ({ stage }) => {
  const backend = await stage.serve(
    ({ url }, reply) => url !== '/slow' && reply.end('{"tea":"茶"}'),
  );

  await stage.probe(
    async (url) => {
      const call = (api, options) =>
        new Promise((complete) => wx[api]({ url, ...options, complete }));
      const data = { a: '茶 &', b: 1 };
      const { statusCode, data: parsed } = await call('request', { url: `${url}/?x=1`, data });

      await call('request', { method: 'POST', data });
      await call('request', {
        method: 'POST',
        data,
        header: { 'Content-Type': 'application/x-www-form-urlencoded' },
      });

      const { tempFilePath } = await call('downloadFile');

      await call('uploadFile', {
        filePath: tempFilePath,
        name: 'photo',
        formData: { note: 'hot' },
      });

      const aborted = await new Promise((fail) => wx.request({ url: `${url}/slow`, fail }).abort());
      const late = await call('request', { url: `${url}/slow`, timeout: 1 });

      return [statusCode, parsed, aborted.errMsg, late.errMsg];
    },
    { input: backend.url, allowed: [backend.host], hooks: withBrowser },
  );

  expect(await stage.result()).toEqual([
    200,
    { tea: '茶' },
    'request:fail abort',
    'request:fail timeout',
  ]);

  expect(backend.seen.requests.slice(0, 5)).toMatchObject([
    { url: '/?x=1&a=%E8%8C%B6%20%26&b=1' },
    { body: '{"a":"茶 &","b":1}', headers: { 'content-type': 'application/json' } },
    { body: 'a=%E8%8C%B6%20%26&b=1' },
    { method: 'GET' },
    {
      body: expect.stringMatching(
        /name="note"\r\n\r\nhot\r\n[\s\S]*name="photo"; filename[\s\S]*茶/,
      ),
    },
  ]);
});

test('a socket opens, sends and receives', async ({ stage }) => {
  const backend = await stage.serve();

  echoSockets(backend.server);

  await stage.probe(
    (url) =>
      new Promise((resolve) => {
        const socket = wx.connectSocket({ url });

        socket.onOpen(() => socket.send({ data: 'ping' }));
        wx.onSocketMessage(({ data }) => resolve(data));
      }),
    { input: `ws://${backend.host}`, allowed: [backend.host], hooks: withBrowser },
  );

  expect(await stage.result()).toBe('ping');
});

test('storage and files keep what they are given', async ({ stage }) => {
  await stage.probe(
    async (_input, failureOf) => {
      const files = wx.getFileSystemManager();
      const folder = `${wx.env.USER_DATA_PATH}/notes`;

      wx.batchSetStorageSync([
        { key: '__proto__', value: { a: null } },
        { key: 'zero', value: 0 },
        { key: 'day', value: new Date(5) },
      ]);
      files.mkdirSync(folder);
      files.writeFileSync(`${folder}/a`, '6Iy2', 'base64');
      files.appendFileSync(`${folder}/a`, '!');
      files.renameSync(`${folder}/a`, `${folder}/b`);

      return [
        wx.batchGetStorageSync(['__proto__', 'zero', 'absent']),
        wx.getStorageSync('day').getTime(),
        await failureOf(() => wx.getStorage({ key: 'absent' })),
        files.readdirSync(folder),
        (await files.readFile({ filePath: `${folder}/b`, encoding: 'utf8' })).data,
        files.readFileSync('/words.json', 'utf8'),
        await failureOf(() => files.writeFileSync(`${folder}/../../words.json`, '')),
        await failureOf(() => files.rmdirSync(folder)),
      ];
    },
    { files: { 'words.json': ['tea'] } },
  );

  expect(await stage.result()).toEqual([
    [{ a: null }, 0, ''],
    5,
    'getStorage:fail data not found',
    ['b'],
    '茶!',
    '["tea"]',
    expect.stringMatching(/^writeFileSync:fail/),
    'rmdirSync:fail directory not empty',
  ]);
});

test('both kinds of canvas draw, and export what they drew', async ({ stage }) => {
  await stage.probe(
    async () => {
      const old = wx.createCanvasContext('old');

      old.setFillStyle('#ff0000');
      old.fillRect(0, 0, 10, 10);
      old.draw();

      const { tempFilePath } = await wx.canvasToTempFilePath({
        canvasId: 'old',
        width: 20,
        height: 10,
      });
      const [{ node }] = await new Promise((resolve) =>
        wx.createSelectorQuery().select('#new').fields({ node: true }).exec(resolve),
      );
      const image = node.createImage();
      const context = node.getContext('2d');

      await new Promise((onload) => Object.assign(image, { onload, src: tempFilePath }));
      context.drawImage(image, 5, 0);

      const { width, type } = await wx.getImageInfo({ src: node.toDataURL() });
      const { data } = await wx.canvasGetImageData({
        canvasId: 'old',
        x: 9,
        y: 0,
        width: 2,
        height: 1,
      });

      return [[...data], [...context.getImageData(4, 0, 2, 1).data], image.width, width, type];
    },
    { template: '<canvas canvas-id="old" /><canvas id="new" type="2d" />' },
  );

  expect(await stage.result()).toEqual([
    [255, 0, 0, 255, 0, 0, 0, 0],
    [0, 0, 0, 0, 255, 0, 0, 255],
    20,
    300,
    'png',
  ]);
  await expect.poll(() => stage.page.evaluate(() => program.hasContent())).toBe(true);
});

test('measures agree with the system information, and animations move a node', async ({
  stage,
}) => {
  await stage.probe(
    async function () {
      const query = wx
        .createSelectorQuery()
        .select('#full')
        .boundingClientRect()
        .select('#none')
        .boundingClientRect();
      const [{ top, height, dataset }, none] = await new Promise((resolve) => query.exec(resolve));

      this.setData({
        move: wx
          .createAnimation({ duration: 1 })
          .translateX(30)
          .step()
          .opacity(0.5)
          .step()
          .export(),
      });

      return [top, height, wx.getWindowInfo().windowHeight, dataset, none];
    },
    {
      template: '<view id="full" data-a="b" animation="{{move}}" style="height:100vh" />',
      device: { statusBarHeight: 20 },
    },
  );

  expect(await stage.result()).toEqual([0, 603, 603, { a: 'b' }, null]);
  await expect(stage.front.locator('#full')).toHaveCSS('opacity', '0.5');
  await expect(stage.front.locator('#full')).toHaveCSS('transform', 'matrix(1, 0, 0, 1, 30, 0)');
});

test('dialogs answer, and the bars change', async ({ stage }) => {
  const { frame } = stage;
  const tabBar = { list: ['home', 'other'].map((pagePath) => ({ pagePath, text: pagePath })) };

  await stage.probe(
    async () => {
      const { content } = await wx.showModal({ title: '<b>Name</b>', editable: true });
      const { tapIndex } = await wx.showActionSheet({ itemList: ['Green', 'Black'] });

      wx.setNavigationBarTitle({ title: 'Renamed' });
      wx.setTabBarItem({ index: 1, text: 'Cart' });
      wx.setTabBarBadge({ index: 1, text: '3' });
      wx.showLoading({ title: 'Brewing' });

      return [content, tapIndex];
    },
    { files: { ...unit('other'), 'app.json': { pages: ['home', 'other'], tabBar } } },
  );

  await frame.getByRole('dialog', { name: '<b>Name</b>' }).getByRole('textbox').fill('Pot');
  await frame.getByRole('button', { name: 'OK' }).click();
  await frame.getByRole('button', { name: 'Black' }).click();
  expect(await stage.result()).toEqual(['Pot', 1]);
  await expect(frame.getByRole('heading')).toHaveText('Renamed');
  await expect(frame.getByRole('tab')).toHaveText(['home', 'Cart3']);
  await expect(frame.getByRole('status')).toHaveText('Brewing');
});

test('a chosen picture becomes a file, and a sound plays to its end', async ({ stage, page }) => {
  const silence = Buffer.concat([
    Buffer.from(
      '524946464403000057415645666d74201000000001000100401f0000401f0000010008006461746120030000',
      'hex',
    ),
    Buffer.alloc(800, 128),
  ]);

  await stage.probe(
    async function (src) {
      await new Promise((start) => Object.assign(this, { start }));

      const { tempFilePaths } = await wx.chooseImage({ count: 1 });
      const { tempFilePath } = await wx.compressImage({
        src: tempFilePaths[0],
        compressedWidth: 8,
      });
      const { width, type } = await wx.getImageInfo({ src: tempFilePath });
      const audio = Object.assign(wx.createInnerAudioContext(), { src });

      audio.play();
      await new Promise((resolve) => audio.onEnded(resolve));

      return [width, type, audio.duration];
    },
    {
      template: '<button bindtap="start">Choose</button>',
      hooks: withBrowser,
      input: `data:audio/wav;base64,${silence.toString('base64')}`,
    },
  );

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), stage.tap('Choose')]);

  await chooser.setFiles('examples/icons/shop.png');
  expect(await stage.result()).toEqual([8, 'jpeg', 0.1]);
});
