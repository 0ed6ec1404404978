import { expect } from '@playwright/test';
import { nextTold } from './runtime/support/calling';
import { test } from './support/cast';
import { openHost, screenOf } from './support/container';
import { button, seedProgram } from './support/programs';

const app = `App({
  onShow: ({ scene, path, query, referrerInfo }) => console.info({ scene, path, query, referrerInfo }),
})`;

const pageOf = (name, template, script = '{}') => ({
  [`${name}.wxml`]: template,
  [`${name}.js`]: `Page(${script})`,
});

const passport = {
  'app.js': app,
  'app.json': { pages: ['front', 'stamp'] },
  ...pageOf('front', '<view>Front</view>'),
  ...pageOf(
    'stamp',
    `<navigator target="miniProgram" open-type="navigateBack" extra-data="{{ { stamps: 3 } }}"
      bindfail="tell">Return</navigator>`,
    '{ tell: ({ detail }) => console.info(detail.errMsg) }',
  ),
};

/** It asks again whenever it is refused, as a program that wants to trap its user would. */
const cafeFor = (targets) => ({
  'app.js': app,
  'app.json': { pages: ['home'] },
  ...pageOf(
    'home',
    `<view wx:for="{{targets}}" wx:for-index="name" data-id="{{item}}" bindtap="go">{{name}}</view>
      <navigator target="miniProgram" app-id="${targets.Passport}">Link</navigator>`,
    `{
      data: { targets: ${JSON.stringify(targets)} },
      go({ target }) {
        const options = { appId: target.dataset.id, path: 'stamp?cup=2', extraData: { table: 4 } };
        const again = () => wx.navigateToMiniProgram(options).catch(({ errMsg }) => errMsg);
        wx.navigateToMiniProgram(options).catch(async ({ errMsg }) => console.info([errMsg, await again()]));
      },
    }`,
  ),
});

test('a program opens another with the user’s consent, and gets an answer back', async ({
  cast,
}) => {
  const cafe = await seedProgram(cast, 'Cafe');
  const [target, closed, foreign] = await Promise.all([
    seedProgram(cast, 'Passport', cafe),
    seedProgram(cast, 'Closed', cafe),
    seedProgram(cast, 'Foreign'),
  ]);
  const targets = {
    Passport: target.appid,
    Closed: closed.appid,
    Foreign: foreign.appid,
    Unknown: 'mp0000',
  };

  await Promise.all([
    cafe.addVersion('1.0.0', 'live', cafeFor(targets)),
    target.addVersion('1.0.0', 'live', passport),
    closed.addVersion('1.0.0', 'live'),
    foreign.addVersion('1.0.0', 'live'),
  ]);
  await closed.owner.api.programs.takeDown.mutate({ appid: closed.appid });

  const { page, open } = await openHost(cast, cafe);
  const screen = screenOf(page);
  const tap = (text) => screen.getByText(text, { exact: true }).click();
  const current = () => page.evaluate(() => window.container.current);
  const sheet = page.getByRole('dialog', { name: 'Cafe asks to open' });
  const failing = (reason) =>
    [reason, 'can only be invoked by user TAP gesture'].map(
      (one) => `navigateToMiniProgram:fail ${one}`,
    );

  await open();
  expect(await nextTold(page)).toMatchObject({ scene: 1001 });

  await test.step('what cannot be opened fails with no sheet, and a refusal is final', async () => {
    for (const name of ['Unknown', 'Foreign']) {
      await tap(name);
      expect(await nextTold(page)).toEqual(failing('invalid appid: there is no such program'));
    }

    await tap('Closed');
    expect(await nextTold(page)).toEqual(failing('the program has been taken down'));
    await tap('Passport');
    await button(sheet, 'Cancel').click();
    expect(await nextTold(page)).toEqual(failing('cancel'));
    expect(await current()).toBe(cafe.appid);
  });

  await test.step('there and back, each with its data', async () => {
    await tap('Passport');
    await expect(sheet).toContainText('Passport');
    await button(sheet, 'Open').click();
    expect(await nextTold(page)).toEqual({
      scene: 1037,
      path: 'stamp',
      query: { cup: '2' },
      referrerInfo: { appId: cafe.appid, extraData: { table: 4 } },
    });

    await tap('Return');
    expect(await nextTold(page)).toMatchObject({
      scene: 1038,
      path: 'home',
      referrerInfo: { appId: target.appid, extraData: { stamps: 3 } },
    });
  });

  await test.step('no path means the first page, and closing leads back once', async () => {
    await tap('Link');
    await button(sheet, 'Open').click();
    expect(await nextTold(page)).toMatchObject({ scene: 1037, path: 'front' });
    await expect(screen.getByText('Front')).toBeVisible();

    await button(screen, 'Close').click();
    expect((await nextTold(page)).referrerInfo).toEqual({ appId: target.appid });
    await page.evaluate(() => window.container.goBack());
    expect(await current()).toBeNull();
  });

  await test.step('a program that a link opened has nowhere to go back to', async () => {
    const link = `sample://open?appid=${target.appid}&page=stamp&query=cup%3Da%2520b`;

    await page.evaluate((given) => window.container.openLink(given), link);
    expect(await nextTold(page)).toEqual({
      scene: 1007,
      path: 'stamp',
      query: { cup: 'a%20b' },
      referrerInfo: {},
    });
    await tap('Return');
    expect(await nextTold(page)).toBe(
      'navigateBackMiniProgram:fail no program has opened this one',
    );
  });
});
