import { expect } from '@playwright/test';
import { onePage, test } from './support/stage';

// What Taro's and uni-app's output relies on, without the frameworks.

test('a late echo of a key press undoes no later one, and a list that is not there yet is no warning', async ({
  stage,
}) => {
  const template = `
    <input value="{{root.cn[0].value}}" bindinput="echo"/>
    <view id="field">{{ {text: root.cn[0].value}.text }}</view>
    <view wx:for="{{notYet}}"/>`;

  const script = () =>
    Page({
      data: { root: { cn: [{ value: '' }] } },

      echo({ detail }) {
        setTimeout(() => {
          const until = Date.now() + 20;

          // The next key is pressed while the framework is still rendering.
          while (Date.now() < until);

          this.setData({ 'root.cn.[0].value': detail.value });
        });
      },
    });

  await stage.run(onePage({ template, script }));
  await stage.front.locator('input').pressSequentially('the quick brown fox', { delay: 10 });
  await expect(stage.front.locator('#field')).toHaveText('the quick brown fox');
  await expect(stage.front.locator('input')).toHaveValue('the quick brown fox');
  expect(await stage.events('console')).toEqual([]);
});

test('an Alipay program has a navigator, a query’s actions, and functions among its props', async ({
  stage,
}) => {
  const page = () =>
    Page({
      onReady() {
        my.createSelectorQuery()
          .selectViewport()
          .scrollOffset()
          .exec(function () {
            console.log(typeof navigator.userAgent, Array.isArray(this.actions));
          });
      },

      onLoad() {
        this.setData({ describe: () => 'called' });
      },
    });

  await stage.run({
    'app.json': { pages: ['home'] },
    'app.js': 'App({})',
    'home.axml': '<child u-r="{{describe}}"/>',
    'home.js': page,
    'home.json': { usingComponents: { child: '/child' } },
    'child.axml': '',
    'child.js': 'Component({ didMount() { console.log(this.props.uR()); } })',
  });

  await stage.expectLogs('called', 'string true');
});
