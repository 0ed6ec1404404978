import { expect } from '@playwright/test';
import { bannerPicture } from '../runtime/support/calling';
import { test } from '../support/cast';
import { screenOf, showing } from '../support/container';
import { button, seedProgram } from '../support/programs';
import { channels, openShell } from './support/native-side';
import { pinnedKeys } from './support/program';

async function startShell(cast, files, results, settings) {
  const { superapp, appid, addVersion } = await seedProgram(cast);
  await addVersion('1.0.0', 'live', files);

  const { context } = await cast.visitor({ viewport: { width: 390, height: 700 } });
  const shell = await openShell(context, channels.Android, results);

  await shell.call('start', {
    superappId: superapp.id,
    keys: await pinnedKeys(superapp),
    ...settings,
  });

  return { ...shell, appid, screen: screenOf(shell.page) };
}

test('the shell carries shares, ads and regions, and a QR code’s scene', async ({ cast }) => {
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
  const results = {
    shareAppMessage: {},
    getRegions: { regions: [{ code: '1', name: 'Isle', postcode: null }] },
    loadAd: { adId: '7', text: 'Sample offer', image: { $bytes: btoa(bannerPicture) } },
    showAd: { isEnded: true },
  };
  const { appid, screen, heard, call } = await startShell(cast, showing(template, code), results, {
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

test('the shell carries the chat, the screen’s light, sensors, recordings and feedback', async ({
  cast,
}) => {
  const template = `{{told}}</view><button open-type="contact" bindcontact="back">Ask us</button>
    <button open-type="feedback">Complain</button><view bindtap="hold">Hold`;
  const code = `{
    back({ detail }) { this.setData({ told: detail.path }); },
    hold() {
      const recorder = wx.getRecorderManager();
      recorder.onStop(({ tempFilePath }) =>
        this.setData({ told: wx.getFileSystemManager().readFileSync(tempFilePath, 'utf8') }));
      recorder.start({ duration: 10 });
      wx.setScreenBrightness({ value: 1 });
      wx.onCompassChange(({ direction }) => this.setData({ told: 'Heading ' + direction }));
    },
  }`;
  const files = { ...showing(template, code), 'manifest.json': { permissions: ['microphone'] } };
  const results = {
    ...{ setScreenBrightness: {}, startCompass: {}, stopCompass: {}, startRecording: {} },
    getUserToken: { token: 'sample-token' },
    openCustomerServiceChat: { page: 'order' },
    stopRecording: { bytes: { $bytes: btoa('A sound') }, duration: 10, format: 'aac' },
  };
  const { page, appid, screen, heard, call } = await startShell(cast, files, results, {
    native: Object.keys(results).filter((name) => name !== 'getUserToken'),
    user: 'sample-user',
  });
  const calls = () => heard.filter(({ method }) => method === 'call').map(({ params }) => params);

  await call('open', { appid });
  await button(screen, 'Ask us').click();
  await expect(screen.getByText('/order')).toBeVisible();

  await screen.getByText('Hold').click();
  await button(page, 'Allow').click();
  await expect(screen.getByText('A sound')).toBeVisible();
  await call('emit', { appid, name: 'CompassChange', payload: { direction: 90 } });
  await expect(screen.getByText('Heading 90')).toBeVisible();

  const sheet = page.getByRole('dialog', { name: 'Test program' });
  await button(screen, 'Complain').click();
  await expect(sheet).toContainText('Report a problem');
  await sheet.getByRole('radio', { name: '4 of 5' }).check();

  const rating = page.waitForRequest(
    (one) => one.url().endsWith(`/${appid}/rating`) && one.method() === 'POST',
  );
  await button(sheet, 'Rate').click();
  expect((await rating).postDataJSON()).toMatchObject({ stars: 4, version: '1.0.0' });

  await call('back');
  await expect(sheet).toHaveCount(0);
  await button(screen, 'Complain').click();
  await expect(sheet).toBeVisible();

  await call('leave');
  await expect(page.locator('dialog[open]')).toHaveCount(0);
  await expect
    .poll(() => calls().slice(-2))
    .toMatchObject([{ name: 'stopCompass' }, { options: { value: -1 } }]);
});

test('the app’s own map follows its place, and gives way to a sheet', async ({ cast }) => {
  const template = `{{told}}</view><map id="map" latitude="1" longitude="2" bindmarkertap="tapped"
      style="position: fixed; top: 100px; left: 20px; width: 200px; height: 150px"
      markers="{{[{ id: 4, latitude: 1, longitude: 2 }]}}" />
    <view bindtap="read">Read</view><view bindtap="ask">Ask`;
  const code = `{
    tapped({ detail }) { this.setData({ told: 'Marker ' + detail.markerId }); },
    read() { wx.createMapContext('map').getScale({ success: ({ scale }) => this.setData({ told: 'Scale ' + scale }) }); },
    ask: () => wx.openPrivacyContract(),
  }`;
  const point = { latitude: 1, longitude: 2 };
  const view = { ...point, scale: 11, southwest: point, northeast: point };
  const { page, appid, screen, heard, call } = await startShell(
    cast,
    showing(template, code),
    { getMapView: view },
    { answers: ['map'] },
  );
  const last = (name) => heard.findLast(({ method }) => method === name)?.params;
  const expectShown = (visible) => expect.poll(() => last('placeMap')?.visible).toEqual(visible);

  await call('open', { appid });

  const { x: left, y: top } = await screen.locator('#map').boundingBox();
  const frame = { left, top, width: 200, height: 150 };

  await expectShown(frame);
  expect(last('insertMap')).toEqual({ map: 1, appid });
  expect(last('moveMap').camera).toMatchObject(point);
  expect(last('drawMap').content.markers).toMatchObject([{ id: 4, ...point }]);

  await screen.getByText('Read').click();
  await expect(screen.getByText('Scale 11')).toBeVisible();
  await call('mapEvent', { map: 1, type: 'markertap', detail: { markerId: 4 }, view });
  await expect(screen.getByText('Marker 4')).toBeVisible();

  await screen.getByText('Ask').click();
  await expectShown(null);
  await button(page, 'Done').click();
  await expectShown(frame);
  await call('leave');
  await expectShown(null);
  await call('clearData', { appid });
  await expect.poll(() => last('removeMap')).toEqual({ map: 1 });
});
