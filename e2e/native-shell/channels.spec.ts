import { expect } from '@playwright/test';
import { bannerPicture } from '../runtime/support/calling';
import { test } from '../support/cast';
import { screenOf, showing } from '../support/container';
import { button, seedProgram } from '../support/programs';
import { pinnedKeys, runStep, shellUrl, stepsPage } from './support/program';

const secret = 'a-secret-of-enough-letters';

const channels = {
  Android: () => {
    window.Atrium = {
      postMessage(text) {
        if (this !== window.Atrium) throw new Error('not called on the injected object');
        window.toNative(text);
      },
    };
  },
  WebKit: () => {
    window.webkit = { messageHandlers: { Atrium: { postMessage: window.toNative } } };
  },
  'React Native': () => {
    window.ReactNativeWebView = { postMessage: window.toNative };
  },
};

/** The test is the native side. A call gives back what it was given, unless `results` has its own. */
async function openShell(context, setUpChannel, results = {}) {
  const page = await context.newPage();
  const heard = [];
  const deliver = (text) => page.evaluate((given) => window.atriumShell.receive(given), text);
  const send = (message) => deliver(JSON.stringify({ atrium: 1, secret, ...message }));
  let lastId = 0;

  await page.exposeFunction('toNative', (text) => {
    const { id, method, params } = heard[heard.push(JSON.parse(text)) - 1];

    if (method === 'call') send({ id, result: results[params.name] ?? params.options });
  });
  await page.addInitScript(setUpChannel);
  await page.goto(shellUrl());

  async function call(method, params, changes = {}) {
    const id = ++lastId;
    const reply = () => heard.find((one) => one.id === id && !one.method);

    await send({ id, method, params, ...changes });
    await expect.poll(reply).toBeDefined();

    return reply();
  }

  return { page, heard, deliver, send, call };
}

const steps = {
  echo: async () => {
    const { nested } = await wx.echo({ nested: [Uint8Array.of(0, 255).buffer, '</script>\u2028'] });

    return [nested[0] instanceof ArrayBuffer && [...new Uint8Array(nested[0])], nested[1]];
  },
  pose: () => wx.echo({ text: { $bytes: '!' } }),
  abilities: async () => ['echo', 'makePhoneCall', 'requestPayment'].map(wx.canIUse),
};

test('the shell speaks over each channel, and names what is wrong with a message', async ({
  cast,
}) => {
  const { superapp, appid, addVersion } = await seedProgram(cast);
  await addVersion('1.0.0', 'live', stepsPage(steps));

  const { context } = await cast.visitor({ viewport: { width: 390, height: 700 } });
  const settings = {
    superappId: superapp.id,
    keys: await pinnedKeys(superapp),
    customApis: ['echo'],
  };

  for (const [name, setUp] of Object.entries(channels)) {
    await test.step(name, async () => {
      const { page, heard, call } = await openShell(context, setUp);

      expect((await call('start', settings)).result.deviceId).toMatch(/^[\w-]{32,}$/);
      await page.getByRole('button', { name: 'Test program' }).first().click();
      expect(await runStep(page, 'echo')).toEqual([[0, 255], '</script>\u2028']);
      expect(heard.find(({ method }) => method === 'call').params).toMatchObject({
        appid,
        options: { nested: [{ $bytes: 'AP8=' }, expect.anything()] },
      });
      expect((await call('back')).result).toEqual({ handled: true });
      expect((await call('back')).result).toEqual({ handled: false });
      expect(heard.filter((one) => one.secret !== secret || one.atrium !== 1)).toEqual([]);
      await page.close();
    });
  }

  const { page, heard, deliver, send, call } = await openShell(context, channels.WebKit);
  const refusal = async (...given) => Object.values((await call(...given)).error).join(': ');

  expect(await refusal('back')).toMatch(/^not_started/);
  expect(await refusal('start', settings, { atrium: 2 })).toMatch(/^unsupported_version.*1.*is 2/);
  await expect(page.getByRole('status')).toContainText('version 1');
  expect(await refusal('start', settings, { secret: 'short' })).toMatch(/^bad_message.*secret/);
  expect(await refusal('start', { ...settings, keys: [] })).toMatch(/^bad_message.*keys/);

  await call('start', settings);
  await expect(page.getByText('version 1')).toBeHidden();
  expect(await refusal('toString')).toMatch(/^unknown_method/);
  expect(await refusal('update', { safeArea: { top: '47' } })).toMatch(/safeArea\.top/);
  expect(await refusal('openLink', { link: 'app://open' })).toMatch(/^bad_link/);

  heard.length = 0;
  await send({ id: 90, method: 'back', secret: `another-${secret}` });
  await send({ id: 91, method: 'start', params: settings, secret: `another-${secret}` });
  await deliver('{"atrium":');
  await expect
    .poll(() => heard)
    .toMatchObject([{ secret, method: 'error', params: { code: 'bad_message' } }]);

  await call('open', { appid });
  expect(await runStep(page, 'pose')).toBe('echo:fail $bytes is a reserved name');
  expect(await runStep(page, 'abilities')).toEqual([true, false, false]);

  await test.step('only the keys that the app gave are trusted', async () => {
    const other = await openShell(context, channels.WebKit);
    const [key] = settings.keys;
    const [{ x, y }] = await pinnedKeys(await cast.superapp());

    await other.call('start', { ...settings, keys: [{ ...key, x, y }] });
    expect((await other.call('open', { appid })).error.code).toBe('bad_signature');
  });

  await test.step('an old WebView asks for an update, and tells the app', async () => {
    await context.addInitScript(() => delete window.OffscreenCanvas);
    const old = await openShell(context, channels.Android);

    await expect(old.page.getByRole('status')).toContainText('Update your phone');
    const { error } = await old.call('start', { ...settings, language: 'zh-CN' });
    expect(error.code).toBe('device_too_old');
    await expect(old.page.getByRole('status')).toContainText('请更新');
  });

  expect((await context.request.get(shellUrl())).headers()['x-frame-options']).toBe('DENY');
});

test('the shell carries shares, ads and regions, and a QR code’s scene', async ({ cast }) => {
  const { superapp, appid, addVersion } = await seedProgram(cast);
  const template = `{{told}}</view><ad unit-id="top" /><button open-type="share">Pass on</button>
    <picker mode="region" bindchange="picked">Region</picker><view bindtap="watch">Watch`;
  const code = `{
    onLoad({ scene }) { this.setData({ told: scene + ' ' + wx.canIUse('openDocument') }); },
    onShareAppMessage: () => ({ title: 'Look' }),
    picked({ detail }) { this.setData({ told: detail.value.join() }); },
    watch() {
      const ad = wx.createRewardedVideoAd({ adUnitId: 'bonus' });
      ad.onClose(({ isEnded }) => this.setData({ told: 'Reward ' + isEnded }));
      ad.show();
    },
  }`;
  await addVersion('1.0.0', 'live', showing(template, code));

  const results = {
    shareAppMessage: {},
    getRegions: { regions: [{ code: '1', name: 'Isle', postcode: null }] },
    loadAd: { adId: '7', text: 'Sample offer', image: { $bytes: btoa(bannerPicture) } },
    showAd: { isEnded: true },
  };
  const { context } = await cast.visitor({ viewport: { width: 390, height: 700 } });
  const { page, heard, call } = await openShell(context, channels.Android, results);
  const screen = screenOf(page);

  await call('start', {
    superappId: superapp.id,
    keys: await pinnedKeys(superapp),
    native: Object.keys(results),
    launchLink: 'sample://open',
  });
  await call('openLink', { link: `sample://open?appid=${appid}&scene=table4` });
  await expect(screen.getByText('table4 false')).toBeVisible();
  await expect(screen.getByRole('img', { name: 'Sample offer' })).toBeVisible();

  await screen.getByText('Region').click();
  await button(screen, 'OK').click();
  await expect(screen.getByText('Isle,Isle,Isle')).toBeVisible();
  await screen.getByText('Watch').click();
  await expect(screen.getByText('Reward true')).toBeVisible();

  await button(screen, 'Pass on').click();
  await expect
    .poll(() => heard.find(({ params }) => params?.name === 'shareAppMessage')?.params.options)
    .toMatchObject({ title: 'Look', link: expect.stringContaining(`open?appid=${appid}&page=`) });
});
