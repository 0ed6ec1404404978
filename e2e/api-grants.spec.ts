import { expect } from '@playwright/test';
import { asDevice, stableToken, test } from './support/backends';
import { expectAccessible, visit } from './support/pages';
import { button, confirm, openDialog, seedProgram } from './support/programs';
import { readSnippet, runInShell } from './support/snippets';

test('an API is restricted, asked for, granted and revoked', async ({ cast, backends }) => {
  const { superapp, team, admin, owner, appid, path, addVersion, manifest } =
    await seedProgram(cast);
  const developer = await cast.member(owner, team.id, 'developer');
  const { config } = await backends.connect(superapp);
  await addVersion('1.0.0', 'live', { 'app.js': 'App({ scan: () => wx.scanCode({}) });' });

  const desk = await admin.open(`/superapps/${superapp.id}/apis`);
  const restriction = await openDialog(desk, 'Restrict an API');
  await restriction.getByLabel('Name').fill('wx.scanCode()');
  await button(restriction, 'Continue').click();
  await expect(restriction).toContainText('1 live program calls scanCode');
  await expectAccessible(desk);
  await confirm(desk, 'Restrict');
  expect((await manifest()).apis.restricted).toContain('scanCode');

  const page = await developer.open(`${path}/development/apis`);
  for (const name of ['scanCode', 'getPhoneNumber']) {
    await (await openDialog(page, `Ask for ${name}`)).getByLabel('Reason').fill('For pick-up.');
    await confirm(page, 'Send request');
  }
  await openDialog(page, 'Withdraw the request for scanCode');
  await confirm(page, 'Withdraw');
  await expect(page.getByRole('row', { name: 'scanCode' })).toContainText('Withdrawn');
  await expectAccessible(page);

  const phoneCode = () => asDevice(config, appid, '/contact-code', { type: 'phone' });
  await asDevice(config, appid, '/consents', { scope: 'phone', granted: true });
  expect((await phoneCode()).error.code).toBe('api_not_granted');

  await visit(desk, `/superapps/${superapp.id}/apis`);
  await desk.getByRole('link', { name: 'Open request' }).click();
  await expect(desk.getByText('For pick-up.')).toBeVisible();
  await openDialog(desk, 'Approve');
  await confirm(desk, 'Approve');
  await expect(page.getByRole('row', { name: 'getPhoneNumber' })).toContainText('Granted');
  expect((await manifest()).apis.granted).toEqual(['getPhoneNumber']);

  const { secret } = await owner.api.appSecrets.rotate.mutate({ appid });
  const { access_token: ACCESS_TOKEN } = await stableToken(appid, secret);
  await visit(page, `${path}/development`);
  const snippet = await readSnippet(page, 'Phone number');
  const reply = await runInShell(snippet, { ACCESS_TOKEN, CODE: (await phoneCode()).code });
  expect(reply.phone_info.phoneNumber).toBe('+12025550101');

  await visit(desk, `/superapps/${superapp.id}/apis`);
  await expectAccessible(desk);
  const revocation = await openDialog(desk, 'Revoke getPhoneNumber from Test program');
  await revocation.getByLabel('Reason').fill('Used for adverts.');
  await confirm(desk, 'Revoke');
  expect((await phoneCode()).error.code).toBe('api_not_granted');

  await openDialog(desk, 'Lift the restriction on scanCode');
  await confirm(desk, 'Lift restriction');
  expect((await manifest()).apis).toEqual({
    restricted: ['getEmailAddress', 'getPhoneNumber'],
    granted: [],
  });

  await visit(page, `${path}/development/apis`);
  await expect(page.getByRole('row', { name: 'getPhoneNumber' })).toContainText(
    'Used for adverts.',
  );
});
