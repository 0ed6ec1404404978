import { createServer } from 'node:http';
import { expect } from '@playwright/test';
import { localeCookie } from '@/messages/locales';
import { test } from './support/cast';
import { screenOf, sharedDemo, showing } from './support/container';
import { expectAccessible } from './support/pages';
import { button, confirm, openDialog, seedProgram } from './support/programs';

async function panel(page, name: string) {
  await page.getByRole('tab', { name }).click();
  return page.getByRole('tabpanel');
}

test('a reviewer signs in to a submitted version and pays in the sandbox', async ({ cast }) => {
  const { people, programs, superapp } = await sharedDemo();
  const reviewer = await cast.signedIn(people.reviewer);
  const waiting = await reviewer.api.requests.list.query({
    placeId: superapp.id,
    status: 'pending',
    type: 'version',
    search: 'Sample Tea Shop',
  });
  const page = await reviewer.open(`/requests/${waiting.items[0].id}`);

  await button(page, 'Run').click();
  await page.getByLabel('Start page').selectOption('pages/club/club');
  const shop = screenOf(page);
  await shop.getByText('Sign in', { exact: true }).click();
  await shop.getByText('Buy', { exact: true }).last().click();

  const sheet = page.getByRole('dialog', { name: 'Sandbox payment' });
  await expect(sheet).toContainText('$12.99');
  await button(sheet, 'Pay').click();
  await expect(shop.getByText('Yours')).toBeVisible({ timeout: 30_000 });

  const owner = await cast.signedIn(people.owner);
  const { items } = await owner.api.orders.list.query({
    scopeId: programs.shop.appid,
    env: 'sandbox',
  });
  expect(items[0]).toMatchObject({ productId: 'brewing_course', status: 'delivered' });
});

test('the panels show what a program does, and its requests reach a backend without CORS', async ({
  cast,
}) => {
  const backend = createServer((request, response) =>
    request.url === '/hello'
      ? response.writeHead(302, { 'set-cookie': 'seen=1', location: '/again' }).end()
      : response.end(`Cookies: ${request.headers.cookie ?? 'none'}`),
  );
  await new Promise((resolve) => backend.listen(0, '127.0.0.1', resolve));
  const address = `http://127.0.0.1:${backend.address().port}`;

  try {
    const program = await seedProgram(cast);
    await (await cast.platformAdmin()).api.allowedHosts.allow.mutate({ host: address, use: 'any' });
    await program.admin.api.domainRules.add.mutate({
      superappId: program.superapp.id,
      list: 'allow',
      domains: address,
    });

    const code = `{ data: { reply: '' }, onLoad(query) {
      const loop = { id: query.id }; loop.self = loop; console.log('<b>Loaded</b>', loop);
      wx.setStorageSync('visits', (wx.getStorageSync('visits') || 0) + 1);
      wx.request({ url: '${address}/hello', success: ({ data }) => this.setData({ reply: data }) });
      wx.request({ url: 'https://unlisted.example.com/', fail() {} });
      wx.openCard({ fail() {} });
      wx.reportEvent('view', { tea: '<i>green</i>' });
      wx.getRealtimeLogManager().warn('Low on tea');
    } }`;
    const { path } = await program.addVersion('1.0.0', 'checked', showing('{{reply}}', code));
    const page = await program.owner.open(path);

    const posted = [];
    page.on('request', (request) => request.url().endsWith('/events') && posted.push(request));

    await button(page, 'Run').click();
    await expect(screenOf(page).getByText('Cookies: seen=1')).toBeVisible();
    await page.getByLabel('Query').fill('id=7');
    await page.getByLabel('Screen size').selectOption('small');

    await expect(await panel(page, 'Console')).toContainText(
      /<b>Loaded<\/b>.*"id": "7".*Circular/s,
    );
    await expect(await panel(page, 'Network')).toContainText(
      /302.*hello.*Blocked.*unlisted\.example\.com\/.*domain.*200.*again/s,
    );

    const events = await panel(page, 'Events');
    await expect(events).toContainText(/view \{"tea":"<i>green<\/i>"\}.*warn Low on tea/s);
    await expect(events).toContainText('GET unlisted.example.com/ domain_refused');
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));

    await expect(await panel(page, 'Storage')).toContainText(/visits.*2/);
    await expect(await panel(page, 'Page data')).toContainText('"reply": "Cookies: seen=1"');
    await expect(await panel(page, 'Unsupported')).toContainText('openCard');
    expect((await page.locator('iframe').boundingBox()).width).toBe(320);
    await expectAccessible(page);
    expect(posted).toEqual([]);
  } finally {
    backend.close();
  }
});

test('a preview link opens on a phone until it is revoked', async ({ cast }) => {
  const program = await seedProgram(cast);
  const { path } = await program.addVersion('1.0.0', 'checked', showing('Not released yet'));
  const page = await program.owner.open(path);

  await button(await openDialog(page, 'Create link'), 'Create link').click();
  await expect(page.getByRole('img', { name: 'QR code of the preview' })).toBeVisible();
  const link = await page.getByRole('dialog').locator('code').last().innerText();

  const phone = await (await cast.visitor({ viewport: { width: 390, height: 700 } })).open(link);
  await expect(screenOf(phone).getByText('Not released yet')).toBeVisible();

  await button(page, 'Done').click();
  await button(page, 'I have saved it').click();
  await openDialog(page, 'Revoke');
  await confirm(page, 'Revoke');

  await phone.reload();
  await expect(phone.getByRole('status').first()).toHaveText(
    'This preview has expired or was revoked.',
  );
  await expect(phone.getByText('Ask the program’s team for a new link.')).toBeVisible();
  await expect(button(phone, 'Start again')).toHaveCount(0);
});

test('the simulator stands in for the superapp, and lets the developer choose each outcome', async ({
  cast,
}) => {
  const { owner, addVersion } = await seedProgram(cast);
  const template = `{{told}}</view>
    <map latitude="31.23" longitude="121.47" style="width: 100%; height: 180px" markers="{{markers}}"
      circles="{{markers}}" polyline="{{[{ points: markers, width: 3 }]}}"
      bindmarkertap="tapped" bindregionchange="moved" /><ad unit-id="top" />
    <picker mode="region" bindchange="picked">Region</picker><button open-type="share">Pass on</button>
    <view bindtap="scan">Scan</view><view bindtap="watch">Watch</view><view bindtap="visit">Visit</view>
    <view bindtap="address">Address`;
  const code = `{
    data: { markers: [
      { id: 4, title: 'Stall', latitude: 31.23, longitude: 121.47, radius: 80, fillColor: '#2f6fed33' },
      { id: 5, latitude: 31.231, longitude: 121.472, label: { content: 'Pier' } },
    ] },
    tell(told) { this.setData({ told }); },
    onLoad({ id }) { if (id) this.tell('Opened at ' + id); },
    onShow() {
      const { scene, referrerInfo } = wx.getEnterOptionsSync();
      if (scene === 1038) this.tell('Back with ' + referrerInfo.extraData.points);
    },
    onShareAppMessage: () => ({ path: '/pages/home/home?id=9' }),
    tapped({ detail }) { this.tell('Marker ' + detail.markerId); },
    moved({ detail }) {
      if (detail.causedBy === 'drag') this.tell(detail.centerLocation.longitude > 121.47 ? 'East' : 'West');
    },
    picked({ detail }) { this.tell(detail.code.join()); },
    scan() { wx.scanCode({ complete: ({ result, errMsg }) => this.tell(result ?? errMsg) }); },
    address() { wx.chooseAddress({ success: ({ userName }) => this.tell(userName) }); },
    visit: () => wx.navigateToMiniProgram({ appId: 'other' }),
    watch() {
      const ad = wx.createRewardedVideoAd({ adUnitId: 'bonus' });
      ad.onClose(({ isEnded }) => this.tell('Reward ' + isEnded));
      ad.show();
    },
  }`;
  const { path } = await addVersion('1.0.0', 'checked', {
    ...showing(template, code),
    'manifest.json': { permissions: ['address.read'] },
  });
  const page = await owner.open(path);
  const screen = screenOf(page);
  const sheet = page.getByRole('dialog', { name: /^(Simulated|模拟) · / });
  const tap = (text) => screen.getByText(text, { exact: true }).click();
  const expectTold = (text) => expect(screen.getByText(text, { exact: true })).toBeVisible();

  await button(page, 'Run').click();
  await expect(screen.getByRole('img', { name: 'Simulated · Banner ad' })).toBeVisible();

  const map = page.getByRole('group', { name: 'Simulated map' });
  await button(map, 'Stall').click();
  await expectTold('Marker 4');
  await map.dragTo(map, { sourcePosition: { x: 90, y: 40 }, targetPosition: { x: 30, y: 40 } });
  await expectTold('East');

  await tap('Scan');
  await button(sheet, 'Cancel').click();
  await expectTold('scanCode:fail cancel');
  await tap('Scan');
  await sheet.getByLabel('result').fill('table 4');
  await expectAccessible(page);
  await button(sheet, 'Answer').click();
  await expectTold('table 4');

  await tap('Region');
  await tap('Sample 1.2');
  await button(screen, 'OK').click();
  await expectTold('1,1.2,1.2.1');

  for (const [choice, isEnded] of Object.entries({
    'Close early': false,
    'Watch to the end': true,
  })) {
    await tap('Watch');
    await button(sheet, choice).click();
    await expectTold(`Reward ${isEnded}`);
  }

  await tap('Visit');
  await button(page, 'Open').click();
  await sheet.getByLabel('extraData').fill('{"points": 3}');
  await button(sheet, 'Open it and come back').click();
  await expectTold('Back with 3');

  await tap('Pass on');
  await button(sheet, 'Open the link').click();
  await expectTold('Opened at 9');

  await owner.context.addCookies([
    { name: localeCookie, value: 'zh-CN', url: page.url().replace(path, '') },
  ]);
  await page.reload();
  await button(page, '运行').click();
  await tap('Address');
  await button(page, '允许').click();
  await button(sheet, '返回结果').click();
  await expectTold('示例用户');
});

test('the simulator stands in for the chat, the sensors, the screen’s light and the microphone', async ({
  cast,
}) => {
  const { owner, addVersion } = await seedProgram(cast);
  const template = `{{told}}</view><view>{{heading}}</view><button open-type="feedback">Complain</button>
    <button open-type="contact" show-message-card="{{true}}" bindcontact="back">Ask us</button>
    <view bindtap="invoice">Invoice</view><view bindtap="hold">Hold</view><view bindtap="play">Play`;
  const code = `{
    tell(told) { this.setData({ told }); },
    back({ detail }) { this.tell(detail.path); },
    async invoice() { this.tell((await wx.chooseInvoiceTitle()).title); },
    hold() {
      wx.setScreenBrightness({ value: 0.8 });
      wx.onCompassChange(({ direction }) => this.setData({ heading: 'Heading ' + direction }));
      wx.getRecorderManager().start();
    },
    play() {
      wx.getRecorderManager().onStop(({ tempFilePath }) => {
        const sound = wx.createInnerAudioContext();
        sound.onEnded(() => this.tell('Played'));
        sound.src = tempFilePath;
        sound.play();
      });
      wx.getRecorderManager().stop();
    },
  }`;
  const { path } = await addVersion('1.0.0', 'checked', {
    ...showing(template, code),
    'manifest.json': { permissions: ['invoice.read', 'microphone'] },
  });
  const page = await owner.open(path);
  const screen = screenOf(page);
  const card = (name) => page.getByRole('group', { name: `Simulated · ${name}` });
  const expectTold = (text) => expect(screen.getByText(text, { exact: true })).toBeVisible();

  async function press(text, ...answers) {
    // At its edge, beside the cards.
    await screen.getByText(text, { exact: true }).click({ position: { x: 8, y: 8 } });

    for (const answer of answers) await button(page, answer).click();
  }

  await button(page, 'Run').click();
  await press('Ask us', 'Come back by the card');
  await expectTold('/pages/home/home');
  await press('Complain', 'Done');
  await press('Invoice', 'Allow', 'Answer');
  await expectTold('Sample Company');

  await press('Hold', 'Allow');
  await expect(card('Brightness')).toContainText('80%');
  await expect(card('Microphone')).toBeVisible();
  await card('Compass').getByLabel('direction').fill('90');
  await expectTold('Heading 90');
  await press('Play');
  await expectTold('Played');
  await expect(card('Microphone')).toHaveCount(0);
  await expectAccessible(page);
});
