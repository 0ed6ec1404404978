import { expect } from '@playwright/test';
import { onePage, test, unit } from './support/stage';

const red = 'rgb(255, 0, 0)';
const black = 'rgb(0, 0, 0)';

/** `tell` logs an event's type and the fields of its detail that `data-show` names. */
const telling = (more = '') => `Page({
  tell({ type, detail, currentTarget: { dataset: { show = 'value' } } }) { console.log(type, detail[show] ?? ''); },
  ${more}
})`;

test('events are captured, bubble and are caught, with dataset and marks', async ({ stage }) => {
  await stage.run(
    onePage({
      template: `
        <view id="outer" capture-bind:tap="capture" bindtap="bubble" mark:row="{{7}}">
          <view id="middle" bind:tap="bubble"><view id="inner" data-item-id="{{[1]}}" bindtap="inspect">Bubbles</view></view>
          <view id="catcher" catchtap="bubble"><view>Caught</view></view>
          <view id="first" capture-catch:tap="capture"><view id="never" bindtap="bubble">Taken</view></view>
          <button id="off" disabled bindtap="bubble">Off</button>
        </view>
        <view id="held" bindlongpress="bubble" bindtap="capture">Hold</view>`,
      script: () =>
        Page({
          capture: ({ currentTarget }) => console.log('capture', currentTarget.id),
          bubble: ({ currentTarget }) => console.log('bubble', currentTarget.id),
          inspect(event) {
            const { target, mark } = JSON.parse(JSON.stringify(event));

            console.log(target.dataset, mark);
          },
        }),
    }),
  );

  await stage.tap('Bubbles');
  await stage.expectLogs(
    'capture outer',
    '{"itemId":[1]} {"row":7}',
    'bubble middle',
    'bubble outer',
  );
  await stage.front.getByText('Off').click({ force: true });
  await stage.tap('Caught');
  await stage.expectLogs('capture outer', 'bubble catcher');
  await stage.front.getByText('Hold').hover();
  await stage.page.mouse.down();
  await stage.expectLogs('bubble held');
  await stage.page.mouse.up();
  await stage.tap('Taken');
  await stage.expectLogs('capture outer', 'capture first');
});

test('keyed lists, templates, includes and WXS follow the data', async ({ stage }) => {
  await stage.run(
    onePage(
      {
        template: `<import src="/parts/row" /><wxs src="./parts/kind.wxs" module="kind" />
          <wxs module="own">module.exports.year = getDate(0).getUTCFullYear() + typeof wx; // the end</wxs>
          <view id="list"><template wx:for="{{rows}}" wx:key="id" is="row" data="{{...item}}" /></view>
          <include src="parts/foot.wxml" /><view>{{own.year}}</view><button bindtap="change">Change</button>`,
        script: () =>
          Page({
            data: { rows: ['a', 'b', 'c'].map((id) => ({ id })) },
            change() {
              const [a, , c] = this.data.rows;

              this.setData({ rows: [c, { id: 'd' }, a] });
              this.setData({ 'rows[1].note': '!' }, () => console.log('drawn'));
            },
          }),
      },
      {
        'parts/row.wxml':
          '<template name="row"><text>{{id}}</text><text wx:if="{{note}}">{{note}}</text></template>',
        'parts/foot.wxml': '<wxs src="kind.wxs" module="kind" /><view>{{kind.of(rows)}}</view>',
        'parts/kind.wxs': "module.exports.of = require('./name.wxs');",
        'parts/name.wxs': 'module.exports = function (value) { return value.constructor; };',
      },
    ),
  );

  await expect(stage.front.locator('wx-page')).toHaveText('abcArray1970undefinedChange');
  await stage.tap('Change');
  await stage.expectLogs('drawn');
  expect(await stage.front.locator('#list').textContent()).toBe('cd!a');
});

test('components have slots, observers, relations, events and isolated styles', async ({
  stage,
}) => {
  const styled = (name, options) =>
    unit(name, {
      script: `Component({ options: ${options}, externalClasses: ['extra'] })`,
      template: `<view class="a extra">${name}</view>`,
    });

  await stage.run(
    onePage(
      {
        config: {
          usingComponents: Object.fromEntries(
            ['list', 'item', 'closed', 'open', 'icon'].map((name) => [name, name]),
          ),
        },
        style: '.a { color: red } .wide { width: 375rpx }',
        script: telling(),
        template: `<list count="2" bind:picked="tell"><item /><view slot="head" class="own">Head</view></list>
          <closed extra="wide" /><open /><icon />`,
      },
      {
        ...unit('list', {
          template:
            '<slot name="head" /><view class="own" bindtap="pick">Double {{double}}</view><slot />',
          style: ':host { display: block; margin-top: 9px } .own { color: red }',
          script: () =>
            Component({
              options: { multipleSlots: true },
              properties: { count: { type: [Number, Boolean], observer: 'absent' } },
              relations: { './item': { type: 'child' } },
              observers: {
                count(count) {
                  this.setData({ double: count * 2 });
                },
              },
              methods: {
                pick() {
                  this.triggerEvent('picked', {
                    value: this.getRelationNodes('./item')[0].data.name,
                  });
                },
              },
            }),
        }),
        ...unit('item', {
          script:
            "Component({ data: { name: 'first' }, relations: { './list': { type: 'parent' } } })",
        }),
        ...styled('closed', '{}'),
        ...styled('open', '{ addGlobalClass: true }'),
        ...styled('icon', "{ styleIsolation: 'apply-shared' }"),
      },
    ),
  );

  const colors = { Head: black, 'Double 4': red, closed: black, open: red, icon: red };

  for (const [text, color] of Object.entries(colors))
    await expect(stage.front.getByText(text)).toHaveCSS('color', color);

  await expect(stage.front.locator('wx-list')).toHaveText('HeadDouble 4item');
  await expect(stage.front.locator('wx-list')).toHaveCSS('margin-top', '9px');
  await expect(stage.front.getByText('closed')).toHaveCSS('width', '187.5px');
  await stage.tap('Double 4');
  await stage.expectLogs('picked first');
});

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
