import { expect } from '@playwright/test';
import { bannerPicture, callingPage, expectAsked, nextTold, outcomeOf } from './support/calling';
import { colourAt } from './support/pixels';
import { onePage, test } from './support/stage';

/** An ad plays until the test calls `window.closeAd`. The unit `empty` has none. */
const hooks = `() => {
  window.asked = [];
  const image = new TextEncoder().encode(${JSON.stringify(bannerPicture)});

  return { services: { native: {
    loadAd: ({ adUnitId }) => adUnitId === 'empty' ? null : { adId: 'ad of ' + adUnitId, image, text: 'Sample offer' },
    showAd: ({ kind, adId }) => new Promise((resolve, reject) => {
      window.asked.push(kind + ' ' + adId);
      window.closeAd = (reply) => reply === 'broken' ? reject(new Error('no codec')) : resolve(reply);
    }),
  } } };
}`;

const noAd = { errCode: 1004, errMsg: 'operateAd:fail no ad' };

test('with no provider every ad reports 1004 and takes no room', async ({ stage, page }) => {
  const template = `<ad unit-id="a" style="height: 90px; margin: 9px" binderror="tell" />
    <ad-custom unit-id="b" style="display: flex; height: 90px" /><view id="below">Below</view>`;
  const showing = (create) => `async () => {
    const ad = wx.${create}({ adUnitId: 'a' });
    const heard = await new Promise(ad.onError);
    return [heard, await ad.show().catch((error) => error)];
  }`;
  const calls = {
    Rewarded: showing('createRewardedVideoAd'),
    Between: showing('createInterstitialAd'),
  };

  await stage.run(onePage(callingPage(calls, { template })));
  expect(await nextTold(page)).toEqual({ type: 'error', detail: noAd });
  expect(await outcomeOf(stage, 'Rewarded')).toEqual([noAd, noAd]);
  expect(await outcomeOf(stage, 'Between')).toEqual([noAd, noAd]);

  const top = async (selector) => (await stage.front.locator(selector).boundingBox()).y;
  expect(await top('#below')).toBe(await top('wx-page'));
  expect(await stage.events('error')).toEqual([]);
});

test('only a provider’s word that the ad was watched to the end earns a reward', async ({
  stage,
  page,
}) => {
  const methods = `onLoad() {
    this.ad = wx.createRewardedVideoAd({ adUnitId: 'bonus' });
    this.ad.onClose(console.info);
    this.ad.onError(console.info);
  }`;
  const calls = {
    Watch: 'function () { return this.ad.show().then(() => "shown") }',
    Between: () => wx.createInterstitialAd({ adUnitId: 'pause' }).show(),
    Empty: () => wx.createRewardedVideoAd({ adUnitId: 'empty' }).load(),
  };
  const watch = async (reply) => {
    await stage.tap('Watch');
    await expectAsked(page, 'rewarded ad of bonus');
    await page.evaluate((given) => window.closeAd(given), reply);
    expect(await nextTold(page)).toBe('shown');

    return nextTold(page);
  };

  await stage.run(onePage(callingPage(calls, { methods })), { hooks });
  expect(await watch({ isEnded: true })).toEqual({ isEnded: true });

  for (const reply of [{ isEnded: false }, { isEnded: 'true' }, undefined])
    expect(await watch(reply)).toEqual({ isEnded: false });

  expect(await outcomeOf(stage, 'Watch')).toBe('shown');
  expect(await outcomeOf(stage, 'Between')).toMatchObject({ errCode: 2003 });
  await page.evaluate(() => window.closeAd('broken'));
  expect(await nextTold(page)).toEqual({ errCode: 1003, errMsg: 'operateAd:fail no codec' });
  expect(await nextTold(page)).toEqual({ isEnded: false });
  expect(await outcomeOf(stage, 'Empty')).toEqual(noAd);
});

test('a banner is marked as an ad, and its tap reaches the provider', async ({ stage, page }) => {
  const template = '<ad unit-id="top" style="width: 320px" bindload="tell" binderror="tell" />';
  const banner = stage.front.getByRole('button', { name: 'Sample offer Ad' });

  await stage.run(onePage(callingPage({}, { template })), { hooks });
  expect((await nextTold(page)).type).toBe('load');
  expect(await banner.boundingBox()).toMatchObject({ width: 320, height: 80 });
  await expectAsked(page);
  await banner.click();
  await expectAsked(page, 'banner ad of top');

  await stage.launch({
    hooks,
    manifest: { apis: { restricted: ['createBannerAd'], granted: [] } },
  });
  expect((await nextTold(page)).detail.errMsg).toContain('has not granted');
});

test('a game places its banner, which never covers the close button', async ({ stage, page }) => {
  const script = () => {
    const banner = wx.createBannerAd({ adUnitId: 'foot', style: { left: 0, top: 0, width: 999 } });
    const steps = [() => Object.assign(banner.style, { top: 500 }), banner.destroy];

    banner.onResize(console.info);
    banner.show();
    wx.onTouchEnd(() => steps.shift()());
  };
  const banner = stage.front.getByRole('button', { name: 'Sample offer' });

  await stage.run({ 'game.json': {}, 'game.js': script }, { hooks });
  expect(await nextTold(page)).toEqual({ width: 375, height: 94 });
  await expect.poll(() => colourAt(page, 100, 60)).toBe('0,0,255');
  await stage.front.getByRole('button', { name: 'Close' }).click({ trial: true });

  await page.mouse.click(100, 300);
  await expect.poll(async () => (await banner.boundingBox())?.y).toBe(500);
  await page.mouse.click(100, 300);
  await expect(banner).toHaveCount(0);
});
