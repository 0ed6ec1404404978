import { expect } from '@playwright/test';
import { onePage, test } from './support/stage';

const installed = (path) => new URL(`../../node_modules/${path}`, import.meta.url);

const vant = {
  'node_modules/@vant/weapp/lib': installed('@vant/weapp/lib'),
  'node_modules/@vant/weapp/package.json': installed('@vant/weapp/package.json'),
};

const tdesign = {
  'miniprogram_npm/tdesign-miniprogram': installed('tdesign-miniprogram/miniprogram_dist'),
};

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

  await stage.run(onePage({ template, script, config }, vant));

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

  await stage.run(onePage({ template, script, config }, tdesign));
  await expect(stage.front.getByRole('button', { name: 'Open' })).toHaveCSS(
    'background-color',
    'rgb(0, 82, 217)',
  );
  await operate(stage, { switch: '[class*=t-switch__body]', plus: '[class*=stepper__plus]' });
});

/** Waits for each element's box, as far as it is given, in pixels from the page's top left corner. */
async function expectBoxes(stage, boxes) {
  const page = await stage.front.locator('wx-page').boundingBox();

  for (const [selector, expected] of Object.entries(boxes)) {
    const measure = async () => {
      const { x, y, width, height } = await stage.front.locator(selector).first().boundingBox();

      return { selector, x: x - page.x, y: y - page.y, width, height };
    };

    const near = Object.entries(expected).map(([side, size]) => [side, expect.closeTo(size, 0)]);

    await expect.poll(measure).toMatchObject(Object.fromEntries(near));
  }

  expect(await stage.events('error')).toEqual([]);
}

// The numbers in these two tests follow from the attributes and from each library's style sheets.
test('Vant’s components have their sizes and places', async ({ stage }) => {
  const template = `<view style="display: flex"><van-image id="picture" width="100" height="60" /></view>
    <van-row gutter="20">
      <van-col span="12"><view id="left" style="height: 10px" /></van-col>
      <van-col span="12"><view id="right" style="height: 10px" /></van-col>
    </van-row>
    <van-button id="wide" block>Wide</van-button>
    <van-cell id="cell" title="Tea" />
    <van-grid column-num="3" square><van-grid-item wx:for="{{4}}" id="item{{item}}" text="Cup" /></van-grid>
    <van-progress id="bar" percentage="40" stroke-width="8" show-pivot="{{false}}" />
    <van-switch id="switch" size="24" /><van-icon id="icon" name="plus" size="80rpx" />
    <van-popup id="sheet" show position="bottom" custom-style="height: 200px" />`;

  const config = using(
    'van',
    'image row col button cell grid grid-item progress switch icon popup',
    (name) => `@vant/weapp/${name}/index`,
  );

  await stage.run(onePage({ template, config }, vant));

  await expectBoxes(stage, {
    '#picture > *': { x: 0, y: 0, width: 100, height: 60 },
    '#left': { x: 0, width: 177.5 },
    '#right': { x: 197.5, width: 177.5 },
    '#wide > *': { x: 0, width: 375, height: 44 },
    '#cell > *': { width: 375, height: 44 },
    '#item1 > *': { x: 125, width: 125, height: 125 },
    '#item3 > *': { x: 0, width: 125 },
    '#bar [class*=progress__portion]': { x: 0, width: 150, height: 8 },
    '#switch [class*=switch__node]': { width: 24, height: 24 },
    '#icon > *': { height: 40 },
    '#sheet [class*=van-popup--bottom]': { x: 0, y: 423, width: 375, height: 200 },
  });
});

test('TDesign’s components have their sizes and places', async ({ stage }) => {
  const template = `<view style="display: flex"><t-image t-class="picture" width="100" height="120rpx" /></view>
    <t-row gutter="20">
      <t-col span="12"><view id="left" style="height: 10px" /></t-col>
      <t-col span="12"><view id="right" style="height: 10px" /></t-col>
    </t-row>
    <t-button block size="large">Wide</t-button>
    <t-cell t-class="cell" title="Tea" />
    <t-grid column="3"><t-grid-item t-class="item{{item}}" wx:for="{{4}}" text="Cup" /></t-grid>
    <t-progress percentage="40" stroke-width="8" label="{{false}}" />
    <t-switch /><t-avatar size="72px">A</t-avatar>
    <t-popup visible placement="bottom"><view id="sheet" style="height: 200px" /></t-popup>`;

  const config = using(
    't',
    'image row col button cell grid grid-item progress switch avatar popup',
    (name) => `tdesign-miniprogram/${name}/${name}`,
  );

  await stage.run(onePage({ template, config }, tdesign));

  await expectBoxes(stage, {
    '.picture': { x: 0, y: 0, width: 100, height: 60 },
    '#left': { x: 0, width: 177.5 },
    '#right': { x: 197.5, width: 177.5 },
    '[class*=t-button--block]': { x: 0, width: 375, height: 48 },
    '.cell': { width: 375, height: 56 },
    '.item1': { x: 125, width: 125 },
    '.item3': { x: 0, width: 125 },
    '[class*=progress__inner]': { x: 0, width: 150, height: 8 },
    '[class*=t-switch__body]': { width: 45, height: 28 },
    '[class*=t-avatar--circle]': { width: 72, height: 72 },
    '#sheet': { x: 0, y: 423, width: 375, height: 200 },
  });
});
