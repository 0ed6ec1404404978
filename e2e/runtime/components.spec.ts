import { expect } from '@playwright/test';
import { onePage, test, unit } from './support/stage';
import { telling } from './support/telling';

const red = 'rgb(255, 0, 0)';

test('a form submits and resets each kind of field', async ({ stage }) => {
  const { front, frame } = stage;

  await stage.run(
    onePage(
      {
        config: { usingComponents: { own: 'own' } },
        script: telling(
          "upper: ({ detail }) => detail.value.toUpperCase(), data: { teas: [{ n: 'Green' }, { n: 'Black' }] }",
        ),
        template: `<form bindsubmit="tell">
          <input name="code" placeholder="Code" bindinput="upper" /><textarea name="note" placeholder="Note" auto-height />
          <switch name="gift" /><slider name="cups" max="10" /><own name="own" value="{{1}}" />
          <checkbox-group name="extras"><label><checkbox value="milk" />Milk</label><checkbox value="ice" checked /></checkbox-group>
          <radio-group name="size"><radio value="s" checked /><radio id="large" value="l" /><label for="large">Large</label></radio-group>
          <picker name="tea" range="{{teas}}" range-key="n">Tea</picker>
          <picker name="day" mode="date" value="2024-01-31">Day</picker>
          <button form-type="submit">Send</button><button form-type="reset">Clear</button></form>`,
      },
      unit('own', { script: "Component({ behaviors: ['wx://form-field'] })" }),
    ),
  );

  await front.getByLabel('Code').fill('ab');
  await expect(front.getByLabel('Code')).toHaveValue('AB');
  await front.getByLabel('Note').fill('<b>hot</b>');
  await front.getByRole('switch').click();
  await front.getByRole('slider').click();

  for (const text of ['Milk', 'Large', 'Tea']) await stage.tap(text);

  await frame.getByText('Black').click();
  await frame.getByRole('button', { name: 'OK' }).click();
  await stage.tap('Day');
  await stage.drag(frame.locator('.wheel').nth(1), 0, -44);
  await frame.getByRole('button', { name: 'OK' }).click();
  await stage.tap('Send');

  const chosen = { tea: '1', day: '2024-02-29', own: 1 };
  const submitted = (fields) => `submit ${JSON.stringify({ ...fields, ...chosen })}`;

  await stage.expectLogs(
    submitted({
      code: 'AB',
      note: '<b>hot</b>',
      gift: true,
      cups: 5,
      extras: ['milk', 'ice'],
      size: 'l',
    }),
  );
  await stage.tap('Clear');
  await stage.tap('Send');
  await stage.expectLogs(
    submitted({ code: '', note: '', gift: false, cups: 0, extras: [], size: '' }),
  );
});

test('setting a list again reloads nothing, and a field can be cleared after any typing', async ({
  stage,
}) => {
  await stage.run(
    onePage(
      {
        template: `<image wx:for="{{rows}}" wx:key="src" src="{{item.src}}" bindload="loaded" />
          <input value="{{text}}" placeholder="Text" /><button bindtap="clear">Clear</button>`,
        script: () =>
          Page({
            data: { rows: [{ src: 'dot.svg' }], text: '' },
            loaded() {
              console.log('loaded');
              this.setData({ rows: [{ src: 'dot.svg', isLoaded: true }] });
            },
            clear() {
              this.setData({ text: '' });
            },
          }),
      },
      { 'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>' },
    ),
  );

  for (const text of ['a', '', 'b']) await stage.front.getByLabel('Text').fill(text);

  await stage.tap('Clear');
  await expect(stage.front.getByLabel('Text')).toHaveValue('');
  await stage.expectLogs('loaded');
});

test('swiper, movable-view, picker-view and scroll-view follow a drag', async ({ stage }) => {
  const { front } = stage;

  await stage.run(
    onePage({
      script: telling(),
      style:
        'picker-view, scroll-view, movable-area { height: 120px; width: 300px } movable-view { width: 50px; height: 50px }',
      template: `
        <swiper circular duration="0" data-show="current" bindchange="tell"><swiper-item wx:for="abc">Slide {{item}}</swiper-item></swiper>
        <movable-area><movable-view direction="horizontal" /></movable-area>
        <picker-view value="{{[1]}}" bindchange="tell"><picker-view-column><view wx:for="wxyz">{{item}}</view></picker-view-column></picker-view>
        <scroll-view scroll-y data-show="direction" bindscrolltolower="tell"><view style="height:200px" /></scroll-view>`,
    }),
  );

  await stage.drag(front.locator('wx-swiper'), 150, 0);
  await stage.expectLogs('change 2');
  await expect(front.getByText('Slide c')).toBeInViewport({ ratio: 0.9 });
  await stage.drag(front.locator('wx-movable-view'), 300, 40);
  await expect(front.locator('wx-movable-view')).toHaveCSS(
    'transform',
    'matrix(1, 0, 0, 1, 250, 0)',
  );
  await stage.drag(front.locator('wx-picker-view'), 0, -68);
  await stage.expectLogs('change [3]');
  await stage.drag(front.locator('wx-scroll-view'), 0, -60);
  await stage.expectLogs('scrolltolower bottom');
});

test('a page refreshes when pulled, and hears when its end comes into sight', async ({
  stage,
  page,
}) => {
  await stage.run(
    onePage({
      config: { enablePullDownRefresh: true },
      template:
        '<view style="height:100px">Top</view><view style="height:2000px" /><view id="end" style="height:9px" />',
      script: () =>
        Page({
          onPullDownRefresh: () => wx.stopPullDownRefresh().then(() => console.log('refreshed')),
          onReachBottom: () => console.log('bottom'),
          onReady() {
            this.createIntersectionObserver()
              .relativeToViewport()
              .observe('#end', ({ id }) => console.log(id));
          },
        }),
    }),
  );

  await stage.drag(stage.front.getByText('Top'), 0, 150);
  await stage.expectLogs('refreshed');
  await page.mouse.wheel(0, 3000);
  await stage.expectLogs('bottom', 'end');
});

test('the lesser components draw what they are given', async ({ stage }) => {
  const { front } = stage;

  await stage.run(
    onePage(
      {
        script: telling('data: { markup: \'<p class="hot">Rich &amp; <b>bold</b></p>\' }'),
        style: '.hot, [data-tea-kind=black] { color: red }',
        template: `<page-meta page-style="font-size:20px"><navigation-bar title="Meta" /></page-meta>
          <image src="wide.svg" mode="widthFix" style="width:100px" data-show="width" bindload="tell" />
          <text data-tea-kind="black">Two\\nlines</text><rich-text nodes="{{markup}}" /><progress percent="40" show-info /><icon type="success" size="30" />
          <match-media min-width="500">Wide</match-media><match-media max-width="500">Narrow</match-media>
          <view style="height:0;overflow:hidden"><root-portal><view>Freed</view></root-portal></view>
          <grid-view cross-axis-count="3"><view wx:for="abc">Cell {{item}}</view></grid-view>
          <page-container show overlay="{{false}}">Sheet</page-container>`,
      },
      { 'wide.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="10"/>' },
    ),
  );

  await stage.expectLogs('load 40');
  await expect(front.getByRole('heading')).toHaveText('Meta');
  await expect(front.locator('wx-image')).toHaveCSS('height', '25px');
  await expect(front.getByText('Rich & bold')).toHaveCSS('color', red);
  await expect(front.getByText('Two lines')).toHaveCSS('color', red);
  await expect(front.getByRole('progressbar')).toHaveText('40%');
  await expect(front.locator('wx-icon')).toHaveCSS('width', '30px');
  await expect(front.getByText('Wide')).toBeHidden();
  await expect(front.getByText('Narrow')).toHaveCSS('font-size', '20px');
  await expect(front.getByText('Cell b')).toHaveCSS('width', '125px');

  for (const text of ['Freed', 'Sheet']) await expect(front.getByText(text)).toBeInViewport();
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true });

  test('a finger gives each event once', async ({ stage }) => {
    await stage.run(
      onePage({
        script: telling(),
        template: '<view bindtouchstart="tell" bindtouchend="tell" bindtap="tell">Touch</view>',
      }),
    );
    await stage.front.getByText('Touch').tap();
    await stage.expectLogs('touchstart ', 'touchend ', 'tap ');
  });
});

test('the sample shop sells a tea', async ({ stage }) => {
  await stage.run({ '.': new URL('../../examples/programs/shop', import.meta.url) });
  await stage.front.getByText('Sencha').first().click();
  await stage.front.getByRole('button', { name: /Add to cart/ }).click();
  await stage.page.evaluate(() => program.openPage('pages/cart/cart'));
  await expect(stage.front.locator('main')).toContainText('Sencha');
  expect(await stage.events('error')).toEqual([]);
});
