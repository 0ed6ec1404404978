import { expect } from '@playwright/test';
import { callingPage, nextTold } from './support/calling';
import { onePage, test } from './support/stage';

const hooks = () => ({
  services: {
    native: { getLocation: () => ({ latitude: 1 }) },
    programs: { find: () => ({ name: 'Passport' }) },
  },
});

const parts = callingPage(
  {
    Locate: '() => wx.getLocation()',
    Visit: "() => wx.navigateToMiniProgram({ appId: 'passport' })",
    Settings: '() => wx.openSetting()',
    Modal: "() => wx.showModal({ content: 'Sure?' })",
    Actions: "() => wx.showActionSheet({ itemList: ['Green'] })",
    Popup: 'function () { this.setData({ isOpen: true }); }',
    Insist: 'async () => { for (;;) await wx.getLocation().catch(() => {}); }',
  },
  {
    template: `<picker range="{{['Black']}}" bindcancel="tell">Pick</picker>
      <page-container show="{{isOpen}}" bindafterleave="tell">Basket</page-container>`,
  },
);

const files = onePage(parts, { 'manifest.json': { permissions: ['location.read'] } });

async function pressBack(page, over) {
  await expect(over).toBeVisible();

  return page.evaluate(() => window.program.goBack());
}

test('Back dismisses a consent sheet with no answer, and keeps a changed setting', async ({
  stage,
  page,
}) => {
  const sheet = page.getByRole('dialog');

  await stage.run(files, { hooks });
  await stage.tap('Locate');
  expect(await pressBack(page, sheet)).toBe(true);
  expect(await nextTold(page)).toEqual({ errMsg: 'getLocation:fail auth deny' });
  await expect(sheet).toHaveCount(0);

  await stage.tap('Visit');
  expect(await pressBack(page, sheet)).toBe(true);
  expect(await nextTold(page)).toEqual({ errMsg: 'navigateToMiniProgram:fail cancel' });

  await stage.tap('Locate');
  await sheet.getByRole('button', { name: 'Allow', exact: true }).click();
  expect(await nextTold(page)).toMatchObject({ latitude: 1 });

  await stage.tap('Settings');
  await sheet.getByRole('checkbox').uncheck();
  expect(await pressBack(page, sheet)).toBe(true);
  expect((await nextTold(page)).authSetting['scope.userLocation']).toBe(false);
});

test('Back cancels what the program has laid over its page', async ({ stage, page }) => {
  const dialog = stage.frame.getByRole('dialog');
  const basket = stage.front.getByText('Basket');

  await stage.run(files, { hooks });

  for (const [text, told] of Object.entries({
    Modal: { confirm: false, cancel: true },
    Actions: { errMsg: 'showActionSheet:fail cancel' },
    Pick: { type: 'cancel' },
  })) {
    await stage.tap(text);
    expect(await pressBack(page, dialog)).toBe(true);
    expect(await nextTold(page)).toMatchObject(told);
    await expect(dialog).toHaveCount(0);
  }

  for (const _time of ['first', 'second']) {
    await stage.tap('Popup');
    expect(await nextTold(page)).toBeNull();
    expect(await pressBack(page, basket)).toBe(true);
    expect(await nextTold(page)).toMatchObject({ type: 'afterleave' });
    await expect(basket).toBeHidden();
  }

  expect(await page.evaluate(() => window.program.goBack())).toBe(false);
});

test('a program that asks again and again cannot hold the user', async ({ stage, page }) => {
  await stage.run(files, { hooks });
  await stage.tap('Insist');

  expect(await pressBack(page, page.getByRole('dialog'))).toBe(true);
  expect(await pressBack(page, page.getByRole('dialog'))).toBe(false);
});
