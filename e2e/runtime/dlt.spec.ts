import { expect } from '@playwright/test';
import { test } from './support/stage';

test('DLT binds props, stops and captures events, and has its own dataset and SJS', async ({
  stage,
}) => {
  const template = `
    <view bind:tap="outer">
      <view bind:tap.stop="middle"><view bind:tap="inner">stopped</view></view>
      <view bind:click.native.capture="outer"><view bind:click.native.capture="middle"><view bindtap="inner">captured</view></view></view>
      <view bind:click.native.capture.stop="middle"><view bind:click.native.capture="inner" bind:tap="inner">cut short</view></view>
    </view>
    <view bind:touchstart.native.capture.stop="outer"><view bind:touchstart="inner">touched</view></view>
    <view data-element-type="t" data-alpha-beta="1" data-alphaBeta="2" :data-Row-ID="2 + 3" bindtap="dataset">dataset</view>
    <view id="bound" class="plain" :class="{ on: message === 'new' }" style="height:20px" :style="{ width: message.length * 10 }">
      <text dlt:for="{{[1, 2]}}" :key="item">{{item}}</text>
    </view>
    <child :message="message" bindmyevent="change">slotted</child>`;

  const page = () =>
    Page({
      data: { message: 'older' },
      outer: () => console.log('outer'),
      middle: () => console.log('middle'),
      inner: () => console.log('inner'),
      dataset: ({ currentTarget }) => console.log(JSON.stringify(currentTarget.dataset)),

      change(data) {
        dlt.setStorageSync('message', data.val);
        this.setData({ message: wx.getStorageSync('message') });
      },
    });

  const child = () =>
    Component({
      properties: {
        message: { type: String, observer: (value) => console.log('observed', value) },
      },
      methods: {
        send() {
          this.triggerEvent('myevent', { val: 'new' }, {});
        },
      },
    });

  await stage.run({
    'app.json': { pages: ['home'] },
    'app.js': 'App({})',
    'home.dlt': template,
    'home.js': page,
    'home.css': '.plain { color: rgb(0, 0, 255) } .on { opacity: 0.5 }',
    'home.json': { usingComponents: { child: '/child' } },
    'child.dlt': `<view bind:tap="send">{{words.greet(message)}}</view><slot></slot>
      <view bind:tap="{{words.paint}}">paint</view>
      <import-sjs module="words" src="./words.sjs"></import-sjs>`,
    'child.js': child,
    'child.json': { component: true },
    'words.sjs': `export default {
      greet: (name) => 'hello ' + name,
      paint(event, instance) { instance.setStyle({ color: '#ff0' }); },
    };`,
  });

  await stage.expectLogs('observed older');

  for (const [text, ...logs] of [
    ['stopped', 'inner', 'middle'],
    ['captured', 'outer', 'middle', 'inner', 'outer'],
    ['cut short', 'middle'],
    ['touched', 'outer'],
    ['dataset', '{"elementtype":"t","alphabeta":"2","rowid":5}'],
    ['hello older', 'observed new'],
  ]) {
    await stage.tap(text);
    await stage.expectLogs(...logs);
  }

  const bound = stage.front.locator('#bound');

  await expect(bound).toHaveText('12');

  for (const [name, value] of Object.entries({
    color: 'rgb(0, 0, 255)',
    opacity: '0.5',
    width: '30px',
    height: '20px',
  })) {
    await expect(bound).toHaveCSS(name, value);
  }

  await expect(stage.front.getByText('hello new')).toBeVisible();
  await expect(stage.front.getByText('slotted')).toBeVisible();
  await stage.tap('paint');
  await expect(stage.front.getByText('paint')).toHaveCSS('color', 'rgb(255, 255, 0)');
  expect(await stage.events('error')).toEqual([]);
});
