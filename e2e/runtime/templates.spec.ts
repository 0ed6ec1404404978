import { expect } from '@playwright/test';
import { onePage, test, unit } from './support/stage';
import { telling } from './support/telling';

const red = 'rgb(255, 0, 0)';
const black = 'rgb(0, 0, 0)';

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
  await expect(stage.front.getByText('closed')).toHaveCSS('width', '187px');
  await stage.tap('Double 4');
  await stage.expectLogs('picked first');
});

test('a value’s method gives nothing, and a WXS function that throws spoils only its own place', async ({
  stage,
}) => {
  const template = `<wxs module="m">module.exports = { fail: function () { throw 'no'; } };</wxs>
    <view id="all">[{{price.toFixed(2)}}][{{m.fail()}}][{{price}}]</view>`;

  await stage.run(onePage({ template, script: 'Page({ data: { price: 1 } })' }));
  await expect(stage.front.locator('#all')).toHaveText('[][][1]');
  expect((await stage.events('error')).map(({ message }) => message)).toEqual(['no']);
});
