import { expect } from '@playwright/test';
import { test, unit } from './support/stage';

test('a page’s safe-area insets are those that its bars leave, and follow the device', async ({
  stage,
  page,
}) => {
  const parts = {
    template: '<view class="box" style="padding-top: env(safe-area-inset-top, 9px)">box</view>',
    style: `page { --safe-area-inset-bottom: env(safe-area-inset-bottom) }
      .box { padding-bottom: constant(safe-area-inset-bottom); padding-bottom: var(--safe-area-inset-bottom) }`,
    script: 'Page({ onResize: ({ size }) => console.log(size.windowHeight) })',
  };
  const list = ['tab', 'other'].map((pagePath) => ({ pagePath, text: pagePath }));
  const box = stage.front.locator('.box');

  await stage.run(
    {
      'app.json': { pages: ['tab', 'other', 'custom'], tabBar: { list } },
      'app.js': 'App({})',
      ...unit('tab', parts),
      ...unit('other'),
      ...unit('custom', { ...parts, config: { navigationStyle: 'custom' } }),
    },
    { device: { statusBarHeight: 47, safeAreaBottom: 34 } },
  );
  await expect(box).toHaveCSS('padding', '0px');

  await page.evaluate(() =>
    window.program.setSafeArea({ statusBarHeight: 20, safeAreaBottom: 10 }),
  );
  await stage.expectLogs(String(667 - 20 - 44 - 54 - 10));

  await page.evaluate(() => window.program.openPage('custom'));
  await expect(box).toHaveCSS('padding', '20px 0px 10px');

  await stage.frame.getByRole('button', { name: 'Settings' }).last().click();
  await expect(page.getByRole('dialog')).toHaveCSS('padding-bottom', '34px');
});
