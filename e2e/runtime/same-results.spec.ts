import { expect } from '@playwright/test';
import { onePage, test, unit } from './support/stage';

test('rpx is whole pixels wherever a length is taken, and follows the screen’s width', async ({
  stage,
}) => {
  await stage.run(
    onePage({
      style: `.row { display: flex; flex-wrap: wrap } .third { width: 251rpx; height: 1rpx }
        #sheet { width: 101rpx } movable-area { width: 300px; height: 20px }`,
      template: `<view class="row"><view wx:for="{{3}}" class="third" /></view>
        <view id="sheet">a</view><view id="inline" style="width: 101rpx">b</view>
        <rich-text nodes="<p class='rich' style='width: 101rpx'>rich</p>" />
        <movable-area><movable-view direction="all" x="101rpx" /></movable-area>`,
    }),
  );

  const box = (selector) => stage.front.locator(selector).boundingBox();
  const lengths = async () => [
    (await box('#sheet')).width,
    (await box('#inline')).width,
    (await stage.front.getByText('rich').boundingBox()).width,
    (await box('wx-movable-view')).x,
  ];

  await expect.poll(lengths).toEqual([50, 50, 50, 50]);
  expect((await box('.row')).height).toBe(1);

  await stage.page.locator('#stage').evaluate(({ style }) => style.setProperty('width', '600px'));
  await expect.poll(lengths).toEqual([80, 80, 80, 80]);
});

test('a behavior’s filter sees a page’s own fields, and can add data and methods', async ({
  stage,
}) => {
  const script = () => {
    const totals = Behavior({
      definitionFilter(definition) {
        definition.data = { ...definition.data, total: definition.prices.length };
        definition.methods.count = () => definition.prices.length;
        definition.lifetimes = { attached: () => console.log('attached') };
      },
    });

    Page({
      behaviors: [totals],
      prices: [3, 4],
      onReady() {
        console.log(this.count(), this.prices);
      },
    });
  };

  await stage.run(onePage({ script, template: '<view>{{total}} prices</view>' }));
  await expect(stage.front.getByText('2 prices')).toBeVisible();
  await stage.expectLogs('attached', '2 [3,4]');
});

test('a page’s method keeps its page when it is passed on', async ({ stage }) => {
  const script = () =>
    Page({
      data: { tea: 'green' },
      pour: Object.assign(
        function () {
          console.log(this.data.tea, this.pour.cups);
        },
        { cups: 2 },
      ),
      onReady() {
        setTimeout(this.pour);
      },
    });

  await stage.run(onePage({ script }));
  await stage.expectLogs('green 2');
});

test('a user is in no experiment', async ({ stage }) => {
  await stage.probe(() => wx.getExptInfoSync(['colour']));

  expect(await stage.result()).toEqual({});
});

test('with nothing fetched in the background, the call fails by its callback', async ({
  stage,
}) => {
  await stage.probe(
    () => new Promise((fail) => wx.getBackgroundFetchData({ fetchType: 'pre', fail })),
  );

  expect(await stage.result()).toEqual({ errMsg: 'getBackgroundFetchData:fail not supported' });
});

test('setData passes over undefined, and sets the other fields', async ({ stage }) => {
  await stage.probe(function () {
    this.setData({ tea: 'green', cup: { size: 1 }, lid: true });
    this.setData({ tea: undefined, 'cup.size': undefined, lid: null });

    return this.data;
  });

  expect(await stage.result()).toMatchObject({ tea: 'green', cup: { size: 1 }, lid: null });
});

test('a custom tab bar with no component leaves the pages without a bar', async ({ stage }) => {
  const list = ['home', 'cart'].map((pagePath) => ({ pagePath, text: `Tab ${pagePath}` }));
  const script = "Page({ onReady() { console.log('bar', Boolean(this.getTabBar())); } })";
  const config = { pages: ['home', 'cart'], tabBar: { custom: true, list } };

  await stage.run(onePage({ script }, { 'app.json': config, ...unit('cart') }));
  await stage.expectLogs('bar false');
  await expect(stage.front.getByText('home', { exact: true })).toBeVisible();
  await expect(stage.frame.getByText('Tab cart')).toBeHidden();
  expect(await stage.events('error')).toEqual([]);
});
