import { expect } from '@playwright/test';
import { onePage, test } from './support/stage';

const installed = (path) => new URL(`../../node_modules/${path}`, import.meta.url);

const script = () =>
  Page({
    data: { on: false, picked: [], isOpen: false, name: '' },
    tell: ({ currentTarget, detail }) =>
      console.log(currentTarget.id, detail.value ?? detail.title ?? detail),
    keep({ currentTarget, detail }) {
      this.setData({ [currentTarget.id]: detail.value ?? detail });
    },
    toggle() {
      this.setData({ isOpen: !this.data.isOpen });
    },
  });

function using(prefix, names, path) {
  return {
    usingComponents: Object.fromEntries(
      names.split(' ').map((name) => [`${prefix}-${name}`, path(name)]),
    ),
  };
}

/** Both libraries' pages have the same controls, with the same ids. */
async function operate(stage, classes) {
  const { front } = stage;

  await front.locator(classes.switch).first().click();
  await expect(front.getByText('On: true')).toBeVisible();
  await front.locator(classes.plus).first().click();
  await stage.expectLogs('count 2');
  await stage.tap('Oolong');
  await stage.tap('Sencha');
  await expect(front.getByText('Picked: oolong,sencha')).toBeVisible();
  await front
    .locator('input:not([inputmode=numeric], [inputmode=decimal])')
    .pressSequentially('tea pot');
  await expect(front.getByText('Name: tea pot')).toBeVisible();

  await expect(front.getByText('Second panel')).not.toBeInViewport();
  await stage.tap('Two');
  await expect(front.getByText('Second panel')).toBeInViewport();

  await expect(front.getByText('Delete')).not.toBeInViewport();
  await stage.drag(front.getByText('Swipe me'), -120, 0);
  await expect(front.getByText('Delete')).toBeInViewport();

  await stage.tap('Open');
  await expect(front.getByText('Sure?')).toBeInViewport();
  await stage.tap('Yes');
  await expect(front.getByText('Sure?')).toBeHidden();
  expect(await stage.events('error')).toEqual([]);
}

const summary = '<view>On: {{on}}</view><view>Picked: {{picked}}</view><view>Name: {{name}}</view>';

test('Vant’s components work, built from node_modules', async ({ stage }) => {
  const template = `${summary}
    <van-switch id="on" checked="{{on}}" bind:change="keep" />
    <van-stepper id="count" value="{{1}}" bind:change="tell" />
    <van-checkbox-group id="picked" value="{{picked}}" bind:change="keep">
      <van-checkbox name="oolong">Oolong</van-checkbox><van-checkbox name="sencha">Sencha</van-checkbox>
    </van-checkbox-group>
    <van-field id="name" model:value="{{name}}" label="Name" />
    <van-tabs><van-tab title="One">First panel</van-tab><van-tab title="Two">Second panel</van-tab></van-tabs>
    <van-swipe-cell right-width="{{65}}"><view>Swipe me</view><view slot="right" style="width:65px">Delete</view></van-swipe-cell>
    <van-button type="primary" bind:click="toggle">Open</van-button>
    <van-dialog show="{{isOpen}}" message="Sure?" confirm-button-text="Yes" />`;

  const config = using(
    'van',
    'switch stepper checkbox checkbox-group field tabs tab swipe-cell button dialog',
    (name) => `@vant/weapp/${name}/index`,
  );

  await stage.run(
    onePage(
      { template, script, config },
      {
        'node_modules/@vant/weapp/lib': installed('@vant/weapp/lib'),
        'node_modules/@vant/weapp/package.json': installed('@vant/weapp/package.json'),
      },
    ),
  );

  await expect(stage.front.getByRole('button', { name: 'Open' })).toHaveCSS(
    'background-color',
    'rgb(7, 193, 96)',
  );
  await operate(stage, { switch: '[class*=van-switch]', plus: '[class*=stepper__plus]' });
});

test('TDesign’s components work, from miniprogram_npm', async ({ stage }) => {
  const template = `${summary}
    <t-switch id="on" value="{{on}}" bind:change="keep" />
    <t-stepper id="count" default-value="{{1}}" bind:change="tell" />
    <t-checkbox-group id="picked" value="{{picked}}" bind:change="keep">
      <t-checkbox value="oolong" label="Oolong" /><t-checkbox value="sencha" label="Sencha" />
    </t-checkbox-group>
    <t-input id="name" label="Name" bind:change="keep" />
    <t-tabs default-value="a"><t-tab-panel label="One" value="a">First panel</t-tab-panel><t-tab-panel label="Two" value="b">Second panel</t-tab-panel></t-tabs>
    <t-swipe-cell><view>Swipe me</view><view slot="right" style="width:65px">Delete</view></t-swipe-cell>
    <t-button theme="primary" bind:tap="toggle">Open</t-button>
    <t-dialog visible="{{isOpen}}" content="Sure?" confirm-btn="Yes" bind:confirm="toggle" />`;

  const config = using(
    't',
    'switch stepper checkbox checkbox-group input tabs tab-panel swipe-cell button dialog',
    (name) => `tdesign-miniprogram/${name}/${name}`,
  );

  await stage.run(
    onePage(
      { template, script, config },
      { 'miniprogram_npm/tdesign-miniprogram': installed('tdesign-miniprogram/miniprogram_dist') },
    ),
  );
  await expect(stage.front.getByRole('button', { name: 'Open' })).toHaveCSS(
    'background-color',
    'rgb(0, 82, 217)',
  );
  await operate(stage, { switch: '[class*=t-switch__body]', plus: '[class*=stepper__plus]' });
});
