import { expect } from '@playwright/test';
import { recordFilm } from './support/film';
import { onePage, test, unit } from './support/stage';

test('a program follows the container’s size, theme, connection and native events', async ({
  stage,
  page,
  context,
}) => {
  const script = () =>
    Page({
      onLoad() {
        wx.onThemeChange(({ theme }) => console.log(theme, wx.getAppBaseInfo().theme));
        wx.onNetworkStatusChange(({ isConnected }) => console.log('connected', isConnected));
        wx.onMemoryWarning(({ level }) => console.log('memory', level));
        this.createMediaQueryObserver().observe({ minWidth: 500 }, ({ matches }) =>
          console.log('wide', matches),
        );
      },
      onResize: ({ size }) => console.log(size.windowWidth),
    });

  await stage.run(
    onePage(
      {
        script,
        style: 'view { width: 375rpx } @media (prefers-color-scheme: dark) { view { color: red } }',
      },
      { 'app.json': { pages: ['home'], darkmode: true } },
    ),
    { hooks: () => ({ services: { native: { onMemoryWarning: () => {} } } }) },
  );

  const text = stage.front.getByText('home');

  await stage.expectLogs('wide false');
  await page
    .locator('#stage')
    .evaluate(({ style }) => Object.assign(style, { width: '600px' }) && null);
  await stage.expectLogs('wide true', '600');
  await expect(text).toHaveCSS('width', '300px');
  await expect(text).toHaveCSS('color', 'rgb(0, 0, 0)');
  await page.evaluate(() => program.setTheme('dark'));
  await stage.expectLogs('dark dark');
  await expect(text).toHaveCSS('color', 'rgb(255, 0, 0)');
  await page.evaluate(() => program.emit('MemoryWarning', { level: 5 }));
  await stage.expectLogs('memory 5');
  await context.setOffline(true);
  await stage.expectLogs('connected false');
});

test('a light program stays light on a dark device', async ({ stage, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await stage.run(
    onePage({ style: '@media (prefers-color-scheme: dark) { view { color: red } }' }),
    { device: { theme: 'dark' } },
  );
  await expect(stage.front.getByText('home')).toHaveCSS('color', 'rgb(0, 0, 0)');
});

test('a page can ask before it is left, and the hardware’s back button obeys', async ({
  stage,
  page,
}) => {
  await stage.run(
    onePage(
      { template: '<navigator url="other">Edit</navigator>' },
      {
        'app.json': { pages: ['home', 'other'] },
        ...unit('other', {
          script: "Page({ onLoad: () => wx.enableAlertBeforeUnload({ message: 'Discard?' }) })",
        }),
      },
    ),
  );

  await stage.tap('Edit');
  await expect(stage.front.getByText('other')).toBeVisible();

  for (const [name, text] of [
    ['Cancel', 'other'],
    ['OK', 'Edit'],
  ]) {
    const leaving = page.evaluate(() => program.goBack());

    await stage.frame
      .getByRole('dialog', { name: 'Discard?' })
      .getByRole('button', { name })
      .click();
    // False would have the container leave the program.
    expect(await leaving).toBe(true);
    await expect(stage.front.getByText(text, { exact: true })).toBeVisible();
  }

  expect(await page.evaluate(() => program.goBack())).toBe(false);
});

test('a page scrolls, animates and previews on request, and remote pictures come through the host', async ({
  stage,
}) => {
  const cdn = await stage.serve((_request, reply) =>
    reply.end('<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>'),
  );

  await stage.probe(
    async function (url) {
      await wx.pageScrollTo({ selector: '#far', duration: 0 });
      await new Promise((done) =>
        this.animate('#far', [{ opacity: 1 }, { opacity: 0.25, rotate: 180 }], 1, done),
      );
      await wx.previewImage({ urls: [url] });

      const { tempFilePath } = await new Promise((success) => wx.downloadFile({ url, success }));

      await wx.saveFile({ tempFilePath });

      const [{ scrollTop }] = await new Promise((resolve) =>
        wx.createSelectorQuery().selectViewport().scrollOffset().exec(resolve),
      );

      return [scrollTop, (await wx.getSavedFileList()).fileList.length];
    },
    {
      template: '<view style="height:900px" /><view id="far" style="height:900px" />',
      input: cdn.url,
      allowed: [cdn.host],
      hooks: (host) => ({ services: host.browserNetwork }),
    },
  );

  expect(await stage.result()).toEqual([900, 1]);
  await expect(stage.front.locator('#far')).toHaveCSS('opacity', '0.25');
  await expect(stage.frame.locator('.gallery img')).toHaveJSProperty('naturalWidth', 7);
});

test('a video plays through its context', async ({ stage, page }) => {
  const film = await recordFilm(page);

  await stage.run(
    onePage({
      template: `<video id="film" muted src="data:video/webm;base64,${film}" bindplay="tell" bindended="tell" binderror="tell" />`,
      script:
        "Page({ onReady: () => wx.createVideoContext('film').play(), tell: ({ type }) => console.log(type) })",
    }),
  );

  await stage.expectLogs('play', 'ended');
});

test('a package that cannot be had fails the route, and is fetched again later', async ({
  stage,
}) => {
  const hooks = () => {
    let tries = 0;

    return {
      async loadPackage(root) {
        if (root && ++tries === 1) throw new Error('offline');

        return (await fetch(`/package?${root}`)).arrayBuffer();
      },
    };
  };

  await stage.probe(
    async (_input, failureOf) => {
      const open = () => failureOf(() => wx.navigateTo({ url: '/more/page' }));

      return [await open(), getCurrentPages().length, await open(), getCurrentPages().length];
    },
    {
      hooks,
      files: {
        'app.json': { pages: ['home'], subpackages: [{ root: 'more', pages: ['page'] }] },
        ...unit('more/page'),
      },
    },
  );

  expect(await stage.result()).toEqual(['navigateTo:fail offline', 1, 'no failure', 2]);
});
