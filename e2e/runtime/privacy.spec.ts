import { expect } from '@playwright/test';
import { callingPage, nextTold, outcomeOf } from './support/calling';
import { onePage, test } from './support/stage';

const calls = {
  Needed: async () => (await wx.getPrivacySetting()).needAuthorization,
  Name: async () => (await wx.getPrivacySetting()).privacyContractName,
  Read: () => wx.openPrivacyContract(),
  Require: () => wx.requirePrivacyAuthorize(),
  Insist: () => wx.requirePrivacyAuthorize().catch(() => wx.requirePrivacyAuthorize()),
  Allowed: async () => (await wx.getSetting()).authSetting,
  'Own dialog': () =>
    wx.onNeedPrivacyAuthorization((resolve) => {
      getApp().resolve = resolve;
      console.info('shown');
    }),
  Claim: 'async () => { getApp().resolve({ event: "agree" }); await new Promise(() => {}); }',
  Refuse: 'async () => { getApp().resolve({ event: "disagree" }); await new Promise(() => {}); }',
};
const files = onePage(
  callingPage(calls, {
    template: `<button open-type="agreePrivacyAuthorization" bindagreeprivacyauthorization="agreed">I agree</button>
      <button open-type="getPhoneNumber|agreePrivacyAuthorization" bindgetphonenumber="tell">Both</button>`,
    methods: "agreed: () => getApp().resolve({ event: 'agree' })",
  }),
  { 'manifest.json': { permissions: ['location.read'] } },
);
const refused = {
  errno: 104,
  errMsg: 'requirePrivacyAuthorize:fail privacy permission is not authorized',
};
const agreed = { errMsg: 'requirePrivacyAuthorize:ok' };

async function answer(page, name) {
  await page.getByRole('button', { name, exact: true }).click();

  return nextTold(page);
}

test('the notice lists the declared permissions, grants none, and is agreed to anew when they grow', async ({
  stage,
  page,
}) => {
  await stage.run(files, { manifest: { name: 'Tea $&' } });
  expect(await outcomeOf(stage, 'Name')).toBe('Privacy notice of Tea $&');

  await stage.tap('Read');
  await expect(page.getByRole('dialog', { name: 'may ask for' })).toContainText('Your location');
  expect(await answer(page, 'Done')).toEqual({ errMsg: 'openPrivacyContract:ok' });
  expect(await outcomeOf(stage, 'Needed')).toBe(true);

  await stage.tap('Insist');
  expect(await answer(page, 'Decline')).toEqual(refused);
  await stage.tap('Require');
  expect(await answer(page, 'Agree')).toEqual(agreed);
  expect(await outcomeOf(stage, 'Allowed')).toEqual({});

  await stage.launch();
  expect(await outcomeOf(stage, 'Require')).toEqual(agreed);
  await stage.launch({ manifest: { permissions: ['location.read', 'camera'] } });
  expect(await outcomeOf(stage, 'Needed')).toBe(true);
  expect((await outcomeOf(stage, 'Both')).type).toBe('getphonenumber');
  expect(await outcomeOf(stage, 'Needed')).toBe(false);
});

test('a program’s own dialog agrees only through its button', async ({ stage, page }) => {
  await stage.run(files);
  await outcomeOf(stage, 'Own dialog');

  expect(await outcomeOf(stage, 'Require')).toBe('shown');
  expect(await outcomeOf(stage, 'Refuse')).toEqual(refused);

  expect(await outcomeOf(stage, 'Require')).toBe('shown');
  await stage.tap('Claim');
  expect(await answer(page, 'Decline')).toEqual(refused);

  expect(await outcomeOf(stage, 'Require')).toBe('shown');
  expect(await outcomeOf(stage, 'I agree')).toEqual(agreed);
  expect(await outcomeOf(stage, 'Needed')).toBe(false);
});
