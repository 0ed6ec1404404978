import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { callingPage, expectAsked, nextTold, noteCalls, outcomeOf } from './support/calling';
import { recordFilm } from './support/film';
import { onePage, test } from './support/stage';

const declared = { 'manifest.json': { permissions: ['location.read', 'address.read'] } };

/** Each hook notes its request, and answers with `window.reply`. */
const noting = () => {
  window.asked = [];

  const hook = ({ bytes, ...request }) => {
    window.asked.push(bytes ? { ...request, text: new TextDecoder().decode(bytes) } : request);

    if (window.reply === 'cancel') throw new Error('cancel');

    return window.reply;
  };
  const names = ['scanCode', 'chooseAddress', 'chooseLocation', 'openLocation', 'openDocument'];

  return { services: { native: Object.fromEntries(names.map((name) => [name, hook])) } };
};

const writeReport = `const filePath = wx.env.USER_DATA_PATH + '/Q1: report.PDF';
  wx.getFileSystemManager().writeFileSync(filePath, 'sample text', 'utf8');`;

test('a hook gets checked requests, and the program only the known fields of a sound reply', async ({
  stage,
  page,
}) => {
  const calls = {
    Scan: () => wx.scanCode(),
    'Scan runes': () => wx.scanCode({ scanType: ['runes'] }),
    Address: () => wx.chooseAddress(),
    Place: () => wx.chooseLocation({ latitude: '1.5', longitude: 2 }),
    Show: () => wx.openLocation({ latitude: 1, longitude: '2', name: 'Stall', scale: 99 }),
    'Show nowhere': () => wx.openLocation({ latitude: 91, longitude: 0 }),
    Document: `() => { ${writeReport} return wx.openDocument({ filePath }); }`,
    Script: `() => { ${writeReport} return wx.openDocument({ filePath, fileType: 'html' }); }`,
  };
  const answer = (reply) =>
    page.evaluate((given) => Object.assign(window, { reply: given }).reply, reply);
  const allowing = async (name) => {
    await stage.tap(name);
    await page.getByRole('button', { name: 'Allow', exact: true }).click();

    return nextTold(page);
  };

  await stage.run(onePage(callingPage(calls), declared), { hooks: noting });

  await answer({ result: '茶', scanType: 'QR_CODE', cameraSerial: 'secret' });
  expect(await outcomeOf(stage, 'Scan')).toEqual({
    errMsg: 'scanCode:ok',
    result: '茶',
    scanType: 'QR_CODE',
    charSet: 'UTF-8',
    rawData: Buffer.from('茶').toString('base64'),
  });
  expect((await outcomeOf(stage, 'Scan runes')).errMsg).toContain('scanType should be one of');
  await expectAsked(page, { onlyFromCamera: false, scanType: ['barCode', 'qrCode'] });

  await answer(undefined);
  expect((await outcomeOf(stage, 'Scan')).errMsg).toBe(
    'scanCode:fail the superapp answered wrongly: result should be a string',
  );
  await answer('cancel');
  expect((await outcomeOf(stage, 'Scan')).errMsg).toBe('scanCode:fail cancel');
  await page.evaluate(() => window.asked.splice(0));

  await answer({ userName: 'Sample', telNumber: '555', detailInfo: '1 Road', userId: 7 });
  const address = await allowing('Address');
  expect(address).toMatchObject({ userName: 'Sample', detailInfo: '1 Road', cityName: '' });
  expect(address).not.toHaveProperty('userId');

  const place = { name: 'Stall', address: '1 Road', latitude: 3, longitude: 4 };
  await answer(place);
  expect(await allowing('Place')).toEqual({ ...place, errMsg: 'chooseLocation:ok' });
  expect(await outcomeOf(stage, 'Show')).toEqual({ errMsg: 'openLocation:ok' });
  expect((await outcomeOf(stage, 'Show nowhere')).errMsg).toContain('latitude should be from');
  expect(await outcomeOf(stage, 'Document')).toEqual({ errMsg: 'openDocument:ok' });
  expect((await outcomeOf(stage, 'Script')).errMsg).toContain('fileType should be one of');

  await expectAsked(
    page,
    {},
    { latitude: 1.5, longitude: 2 },
    { latitude: 1, longitude: 2, name: 'Stall', address: '', scale: 18 },
    { fileName: 'Q1_ report.pdf', fileType: 'pdf', showMenu: false, text: 'sample text' },
  );
});

test('no hook is reached without the permission, or from the background', async ({
  stage,
  page,
}) => {
  const calls = { Address: () => wx['choose' + 'Address']() };
  const methods = 'onHide: () => wx.scanCode({ complete: console.info })';

  await stage.run(onePage(callingPage(calls, { methods })), { hooks: noting });
  expect((await outcomeOf(stage, 'Address')).errMsg).toContain('does not declare address.read');

  await page.evaluate(() => window.program.hide());
  expect((await nextTold(page)).errMsg).toBe('scanCode:fail the program is in the background');
  await expectAsked(page);
});

test('without hooks the calls fail and canIUse says so, and a browser saves a document if the user agrees', async ({
  stage,
  page,
}) => {
  const calls = {
    Usable: () =>
      `scanCode chooseAddress chooseLocation openLocation openDocument navigateToMiniProgram
        navigateBackMiniProgram showShareMenu button.open-type.share picker.mode.region map
        createMapContext ad createRewardedVideoAd createInterstitialAd`
        .split(/\s+/)
        .filter((name) => wx.canIUse(name)),
    Scan: () => wx.scanCode(),
    Document: `() => { ${writeReport} return wx.openDocument({ filePath }); }`,
  };
  const hooks = (host) => ({ services: { native: host.browserNative } });

  await stage.run(onePage(callingPage(calls)), { hooks });
  expect(await outcomeOf(stage, 'Usable')).toEqual(['openDocument']);
  expect(await outcomeOf(stage, 'Scan')).toEqual({ errMsg: 'scanCode:fail not supported' });

  await stage.tap('Document');
  await page.getByRole('button', { name: 'Cancel' }).click();
  expect(await nextTold(page)).toEqual({ errMsg: 'openDocument:fail cancel' });

  await stage.tap('Document');
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save' }).click(),
  ]);
  expect(saved.suggestedFilename()).toBe('Q1_ report.pdf');
  expect(readFileSync(await saved.path(), 'utf8')).toBe('sample text');
});

test('a region picker asks only for the regions in sight, and gives names and codes', async ({
  stage,
  page,
}) => {
  const template = `
    <picker mode="region" value="{{['South', 'Bay']}}" bindchange="tell">Three</picker>
    <picker mode="region" level="city" custom-item="All" value="{{['s']}}" bindchange="tell">Two</picker>
    <picker mode="region" level="sub-district" value="{{['West']}}" binderror="tell">Broken</picker>`;

  const hooks = () => {
    const within = {
      null: { n: 'North', s: 'South', w: 'West' },
      n: { n1: 'Hill' },
      n1: {},
      s: { s1: 'Port', s2: 'Bay' },
      s2: { s21: 'Pier', s22: '<b>Dune</b>' },
    };

    window.asked = [];

    const getRegions = async ({ parent, language }) => {
      window.asked.push(`${parent} ${language}`);

      if (!within[parent]) throw new Error('offline');

      const regions = Object.entries(within[parent]).map(([code, name]) => ({ code, name }));

      return { regions: regions.map((one) => ({ ...one, postcode: `P-${one.code}` })) };
    };

    return { services: { native: { getRegions } } };
  };
  const sheet = stage.frame.getByRole('dialog');
  const confirm = async () => {
    await sheet.getByRole('button', { name: 'OK' }).click();

    return (await nextTold(page)).detail;
  };

  await stage.run(onePage(callingPage({}, { template })), { hooks, device: { language: 'en' } });
  await expectAsked(page);

  await stage.tap('Three');
  await sheet.getByText('<b>Dune</b>').click();
  expect(await confirm()).toEqual({
    value: ['South', 'Bay', '<b>Dune</b>'],
    code: ['s', 's2', 's22'],
    postcode: 'P-s22',
  });
  await expectAsked(page, 'null en', 's en', 's2 en');

  // A country need not be equally deep everywhere.
  await stage.tap('Three');
  await sheet.getByText('North').click();
  await expect(sheet.getByText('Hill')).toBeVisible();
  expect(await confirm()).toMatchObject({ value: ['North', 'Hill', ''], code: ['n', 'n1'] });

  await stage.tap('Two');
  expect(await confirm()).toMatchObject({ value: ['South', 'All'], code: ['s'] });

  expect((await outcomeOf(stage, 'Broken')).detail).toEqual({ errMsg: 'picker:fail offline' });
  await expect(sheet).toHaveCount(0);
});

test('an Alipay program reaches the same hooks with its own arguments', async ({ stage, page }) => {
  const script = `Page({
    onShareAppMessage: ({ from }) => ({ title: from, path: 'home?a=1' }),
    share: () => my.showSharePanel(),
    async go() {
      const place = await my.chooseLocation();
      await my.openLocation(place);
      await my.navigateToMiniProgram({ appId: 'other', path: 'p?x=1', query: { q: 'a&b' } });
      console.info(place);
    },
  })`;
  const hooks = () => {
    window.asked = [];

    const note = (request) => void window.asked.push(request);

    return {
      services: {
        launchLink: 'sample://open',
        programs: { find: async () => ({ name: 'Other' }), open: (_appid, { path }) => note(path) },
        native: {
          chooseLocation: () => ({ name: 'Stall', address: '', latitude: 1.5, longitude: 2 }),
          openLocation: ({ latitude, scale }) => note([latitude, scale]),
          shareAppMessage: ({ title, query }) => note([title, query]),
        },
      },
    };
  };

  await stage.run(
    {
      ...declared,
      'app.json': { pages: ['home'] },
      'app.js': 'App({})',
      'home.js': script,
      'home.axml': '<view onTap="go">Go</view><view onTap="share">Share</view>',
    },
    { hooks },
  );
  await stage.tap('Go');
  await page.getByRole('button', { name: 'Allow', exact: true }).click();
  await page.getByRole('button', { name: 'Open' }).click();
  expect(await nextTold(page)).toMatchObject({ name: 'Stall', latitude: '1.5', longitude: '2' });
  await stage.tap('Share');
  await expectAsked(page, [1.5, 15], 'p?x=1&q=a%26b', ['code', 'a=1']);
});

test('a web bundle opens another program only after a tap', async ({ stage, page }) => {
  const script = `const go = () => wx.navigateToMiniProgram({ appId: 'other' }).catch(console.info);
    document.querySelector('button').onclick = go;
    wx.onAppShow(go);`;
  const hooks = () => ({ services: { programs: { find: async () => ({ name: 'Other' }) } } });

  await stage.run(
    {
      'manifest.json': {},
      'index.html':
        '<button style="position:fixed;inset:0">Go</button><script src="main.js"></script>',
      'main.js': script,
    },
    { hooks },
  );
  await page.evaluate(() => [window.program.hide(), window.program.show()]);
  expect((await nextTold(page)).errMsg).toContain('can only be invoked by user TAP gesture');

  await page.mouse.click(10, 55);
  await expect(page.getByRole('dialog', { name: 'asks to open' })).toContainText('Other');
});

test('a chosen video comes with its length and size, and a file that is none is named so', async ({
  stage,
  page,
}) => {
  const calls = {
    Video: () => wx.chooseVideo({ sourceType: ['camera'], camera: 'front' }),
    Media: async () => (await wx.chooseMedia({ sourceType: ['album', 'camera'] })).tempFiles[0],
  };
  const hooks = (host) => ({ services: { native: host.browserNative } });

  await stage.run(onePage(callingPage(calls)), { hooks });

  const film = Buffer.from(await recordFilm(page), 'base64');

  async function choose(name, buffer) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), stage.tap(name)]);
    const capture = await chooser.element().getAttribute('capture');

    await chooser.setFiles({ name: 'film.webm', mimeType: 'video/webm', buffer });

    return { capture, ...(await nextTold(page)) };
  }

  const measures = { width: 300, height: 150, size: film.length };
  const video = await choose('Video', film);

  expect(video).toMatchObject({ ...measures, capture: 'user', errMsg: 'chooseVideo:ok' });
  expect(video.duration).toBeGreaterThan(0);
  expect(video.duration).toBeLessThan(60);
  expect(await choose('Media', film)).toMatchObject({ ...measures, capture: null });

  const text = Buffer.from('no film');
  expect((await choose('Video', text)).errMsg).toContain('this device cannot read the video');
  expect(await choose('Media', text)).toMatchObject({ size: 7, fileType: 'video' });
});

test('invoice details need consent, and only their known fields arrive', async ({
  stage,
  page,
}) => {
  const files = onePage(callingPage({ Invoice: () => wx.chooseInvoiceTitle() }), {
    'manifest.json': { permissions: ['invoice.read'] },
  });

  await stage.run(files, {
    hooks: noteCalls({ chooseInvoiceTitle: { type: 1, title: 'Sample', userId: 7 } }),
  });
  await stage.tap('Invoice');
  await page.getByRole('button', { name: 'Allow', exact: true }).click();

  const invoice = await nextTold(page);
  expect(invoice).toMatchObject({ type: 1, title: 'Sample', taxNumber: '' });
  expect(invoice).not.toHaveProperty('userId');

  await page.evaluate(() => Object.assign(window.replies.chooseInvoiceTitle, { type: 'firm' }));
  expect((await outcomeOf(stage, 'Invoice')).errMsg).toContain('type should be 0 or 1');
});

test('an Alipay program has its own name for the brightness', async ({ stage, page }) => {
  const script = `Page({ async onLoad() {
    await my.setScreenBrightness({ brightness: 0.8 });
    console.info((await my.getScreenBrightness()).brightness);
  } })`;

  await stage.run(
    {
      'app.json': { pages: ['home'] },
      'app.js': 'App({})',
      'home.axml': '<view/>',
      'home.js': script,
    },
    { hooks: noteCalls({ getScreenBrightness: { value: 0.3 }, setScreenBrightness: {} }) },
  );
  expect(await nextTold(page)).toBe(0.3);
  await expectAsked(
    page,
    { name: 'setScreenBrightness', value: 0.8 },
    { name: 'getScreenBrightness' },
  );
});
