import { expect } from '@playwright/test';
import { onePage, test } from './support/stage';

/** Stands in for a container, and notes what it is asked to record. */
const hooks = () => {
  const consents = {};

  window.recorded = [];

  return {
    services: {
      login: async () => ({ code: 'sample-code' }),
      getConsents: async () => consents,
      recordConsent: async (scope, granted) => Object.assign(consents, { [scope]: granted }),
      getProfile: async () => ({ userInfo: { nickName: 'Sample user', avatarUrl: '' } }),
      getContactHint: async () => ({ masked: '138****0000' }),
      getContactCode: async (type) => ({ code: `${type} ${consents[type]}` }),
      listSubscriptions: async () => ({
        templates: ['Shipped', 'Offers'].map((title) => ({ id: title, title })),
      }),
      recordSubscriptions: async (answers) => window.recorded.push(...answers),
      requestPayment: () =>
        Promise.reject(Object.assign(new Error('cancel'), { details: { errCode: -2 } })),
      customApis: { getPoints: ({ card }) => ({ points: card.length }) },
      native: {
        getLocation: () => ({ latitude: 1 }),
        getClipboardData: () => ({ data: 'private' }),
      },
    },
  };
};

const files = onePage(
  {
    template: `
      <button bindtap="call" data-api="getLocation">Locate</button>
      <button bindtap="call" data-api="getClipboardData">Paste</button>
      <button bindtap="call" data-api="getUserProfile">Profile</button>
      <button bindtap="call" data-api="requestSubscribeMessage">Subscribe</button>
      <button open-type="getPhoneNumber" bindgetphonenumber="show">Phone</button>
      <button open-type="getEmailAddress" bindgetemailaddress="show">Mail</button>
      <input type="nickname" placeholder="Nickname" />`,
    script: () =>
      Page({
        show: ({ detail }) => console.log(detail.code ?? detail.errMsg),
        call: ({ target }) =>
          wx[target.dataset.api]({
            tmplIds: ['Shipped', 'Offers'],
            complete: ({ errMsg }) => console.log(errMsg),
          }),
      }),
  },
  { 'manifest.json': { permissions: ['location.read'] } },
);

const answer = (page, name) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

test('a permission must be declared, is asked for once, and can be changed in the settings', async ({
  stage,
  page,
}) => {
  await stage.run(files, { hooks });
  await stage.tap('Paste');
  await stage.expectLogs(
    'getClipboardData:fail no permission: the program does not declare clipboard.read',
  );
  await stage.tap('Locate');
  await expect(page.getByRole('dialog')).toContainText('Your location');
  await answer(page, 'Don’t allow');
  await stage.expectLogs('getLocation:fail auth deny');

  await stage.launch({ hooks });
  await stage.tap('Locate');
  await stage.expectLogs('getLocation:fail auth deny');
  await stage.front.getByRole('button', { name: 'Settings' }).click();
  await page.getByLabel('Your location').check();
  await answer(page, 'Done');
  await stage.tap('Locate');
  await stage.expectLogs('getLocation:ok');
});

test('phone and e-mail need a grant, and the user’s word each time', async ({ stage, page }) => {
  const apis = { restricted: ['getPhoneNumber', 'getEmailAddress'], granted: ['getPhoneNumber'] };

  await stage.run(files, { hooks, manifest: { apis } });
  await stage.tap('Mail');
  await stage.expectLogs(expect.stringContaining('has not granted'));
  await stage.tap('Phone');
  await expect(page.getByRole('dialog')).toContainText('138****0000');
  await answer(page, 'Allow');
  await stage.expectLogs('phone true');
  await stage.tap('Phone');
  await answer(page, 'Don’t allow');
  await stage.expectLogs('getPhoneNumber:fail user deny');
});

test('the profile and subscriptions are given as the user answers', async ({ stage, page }) => {
  await stage.run(files, { hooks });
  await stage.tap('Profile');
  await answer(page, 'Allow');
  await stage.expectLogs('getUserProfile:ok');
  await stage.front.getByLabel('Nickname').click();
  await expect(stage.front.getByLabel('Nickname')).toHaveValue('Sample user');
  await stage.tap('Subscribe');
  await page.getByLabel('Offers').uncheck();
  await answer(page, 'Allow');
  await stage.expectLogs('requestSubscribeMessage:ok');

  expect(await page.evaluate(() => window.recorded)).toEqual([
    { templateId: 'Shipped', answer: 'accept' },
    { templateId: 'Offers', answer: 'reject' },
  ]);
});

test('an API answers through its hook, and fails honestly without one', async ({ stage }) => {
  await stage.probe(
    async () => {
      const call = (api, options) => new Promise((complete) => wx[api]({ ...options, complete }));

      return [
        ['login', 'getPoints', 'openCard', 'editor', 'swiper', 'grid-view.type.masonry'].filter(
          (name) => wx.canIUse(name),
        ),
        await call('login'),
        await call('requestPayment'),
        await call('invokeNativePlugin', { api_name: 'getPoints', data: { card: 'abc' } }),
        await call('openCard'),
        await wx.cloud
          .database()
          .collection('teas')
          .get()
          .catch(({ errMsg }) => errMsg),
      ];
    },
    { hooks, template: '<editor />' },
  );

  expect(await stage.result()).toEqual([
    ['login', 'getPoints', 'swiper'],
    { errMsg: 'login:ok', code: 'sample-code' },
    { errMsg: 'requestPayment:fail cancel', errCode: -2 },
    { errMsg: 'invokeNativePlugin:ok', points: 3 },
    { errMsg: 'openCard:fail not supported' },
    'cloud.database.collection.get:fail not supported',
  ]);

  expect((await stage.events('unsupported')).map(({ name }) => name)).toEqual([
    '<editor>',
    'openCard',
    'cloud.database',
  ]);
  await stage.launch();
  expect((await stage.result()).slice(0, 2)).toEqual([
    ['swiper'],
    { errMsg: 'login:fail not supported' },
  ]);
});
