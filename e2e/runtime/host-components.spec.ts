import { expect } from '@playwright/test';
import { colourAt } from './support/pixels';
import { onePage, test, unit } from './support/stage';

const template = `
  <scroll-view scroll-y scroll-top="{{top}}" style="height:200px">
    <external-element wx:if="{{!isGone}}" id="a" type="{{type}}" label="{{label}}" _insert2WebLayer="true"
      style="width:120px;height:{{height}}px" bindexternalelementevent="hear" />
    <view style="height:900px" />
  </scroll-view>`;

const script = `Page({
  data: { type: 'box', label: 'one', height: 100 },
  onLoad() { this.box = wx.createExternalElementContext('a'); },
  onReady() { this.box.call({ n: 2, complete: (reply) => console.log(reply) }); },
  hear({ detail: { data, api, options, call } }) {
    if (data) this.setData(data);
    if (api) wx[api](options);
    if (call) this.box.call({ ...call, fail: ({ errMsg }) => console.log(errMsg) });
  },
})`;

const files = onePage(
  { template, script },
  { 'app.json': { pages: ['home', 'other'] }, ...unit('other') },
);

function hooks() {
  window.calls = [];

  const box = ({ parent, params, width, height, emit }) => {
    window.calls.push(`insert ${params.label} ${width}x${height}`);
    window.emit = emit;
    parent.style.background = '#f00';

    return {
      update: (change) =>
        window.calls.push(`update ${change.params.label} ${change.height} ${change.isVisible}`),
      remove: () => window.calls.push('remove'),

      operate({ n }) {
        if (!n) throw new Error('no number');

        return { twice: n * 2 };
      },
    };
  };

  return { services: { components: { box } } };
}

test('a host component is inserted, operated, updated, hidden and removed', async ({
  stage,
  page,
}) => {
  const emit = (detail) => page.evaluate((sent) => window.emit(sent), detail);
  const expectLast = (call) =>
    expect.poll(() => page.evaluate(() => window.calls.at(-1))).toBe(call);

  await stage.run(files, { hooks });
  await stage.expectLogs('{"twice":4,"errMsg":"call:ok"}');
  expect(await page.evaluate(() => window.calls[0])).toBe('insert one 120x100');

  await emit({ call: {} });
  await stage.expectLogs('call:fail no number');
  await emit({ data: { label: 'two', height: 400, top: 30 } });
  await expectLast('update two 400 true');

  // It shows only within the scroll view, which runs from 44 to 244.
  const colours = async () => [
    await colourAt(page, 9, 40),
    await colourAt(page, 9, 240),
    await colourAt(page, 9, 250),
  ];
  await expect.poll(colours).toEqual(['247,247,247', '255,0,0', '255,255,255']);

  await emit({ api: 'showModal', options: { title: 'Sure?' } });
  await expectLast('update two 400 false');
  await stage.frame.getByRole('button', { name: 'OK' }).click();
  await expectLast('update two 400 true');
  await emit({ api: 'navigateTo', options: { url: 'other' } });
  await expectLast('update two 400 false');
  await page.evaluate(() => window.program.goBack());
  await expectLast('update two 400 true');

  await emit({ data: { isGone: true } });
  await expectLast('remove');
  await expect(page.locator('#stage > div > div')).toHaveCount(0);

  await stage.launch({ hooks });
  await stage.expectLogs('{"twice":4,"errMsg":"call:ok"}');
  await page.evaluate(() => window.program.close());
  await expectLast('remove');
});

test('a component that the superapp lacks, or has not granted, says so', async ({
  stage,
  page,
}) => {
  await stage.run(files);
  await stage.expectLogs('{"errMsg":"call:fail the superapp has no component box"}');
  await expect(stage.front.getByText('box is not available here')).toBeVisible();

  const apis = { restricted: ['createExternalElementContext'], granted: [] };

  await stage.launch({ hooks, manifest: { apis } });
  await expect.poll(() => stage.events('refused')).not.toEqual([]);
  expect(await page.evaluate(() => window.calls)).toEqual([]);
});
