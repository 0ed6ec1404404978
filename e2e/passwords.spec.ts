import { expect } from '@playwright/test';
import { test } from './support/cast';
import { chooseAction, expectAccessible, fillSignIn, takeSecret, visit } from './support/pages';

const newPassword = 'a fresh pass phrase';
const signedOut = { data: { httpStatus: 401 } };

test('a reset link sets a password once, and ends the old sessions', async ({ cast }) => {
  const { id, admin } = await cast.superapp();

  const people = await (await cast.platformAdmin()).open(`/platform/people?search=${admin.email}`);
  await expectAccessible(people);
  const dialog = await chooseAction(people, admin.name, 'Create reset link');
  await dialog.getByRole('button', { name: 'Create reset link' }).click();
  const link = await takeSecret(people);

  const page = await (await cast.visitor()).open(link);
  await expectAccessible(page);
  await page.getByLabel('New password').fill(newPassword);
  await page.getByRole('button', { name: 'Save and sign in' }).click();
  await expect(page).toHaveURL(`/superapps/${id}`);
  await expect(admin.api.account.profile.query()).rejects.toMatchObject(signedOut);

  await visit(page, link);
  await expect(page.getByText('This reset link has been used')).toBeVisible();
});

test('changing a password needs the current one, and keeps only this session', async ({ cast }) => {
  const { admin } = await cast.superapp();
  const elsewhere = await cast.signedIn(admin);

  const page = await admin.open('/account');
  await page.getByLabel('Current password').fill('not the password');
  await page.getByLabel('New password').fill(newPassword);
  await page.getByRole('button', { name: 'Change password' }).click();
  await expect(page.getByText('This is not your current password.')).toBeVisible();
  await expectAccessible(page);

  await page.getByLabel('Current password').fill(admin.password);
  await page.getByRole('button', { name: 'Change password' }).click();
  await expect(page.getByText('Password changed')).toBeVisible();

  await expect(elsewhere.api.account.profile.query()).rejects.toMatchObject(signedOut);
  expect((await admin.api.account.profile.query()).email).toBe(admin.email);
  await cast.signedIn({ email: admin.email, password: newPassword });
});

test('after five wrong passwords, even the right one has to wait', async ({ cast }) => {
  const { admin } = await cast.superapp();
  const page = await (await cast.visitor()).open('/sign-in');
  const alert = page.getByRole('main').getByRole('alert');

  for (let guess = 1; guess <= 5; guess++) {
    const answered = page.waitForResponse('**/api/auth/callback/**');
    await fillSignIn(page, { email: admin.email, password: `wrong guess ${guess}` });
    await answered;
    await expect(alert).toHaveText('The e-mail address or password is wrong.');
  }

  await fillSignIn(page, admin);
  await expect(alert).toContainText('Too many wrong passwords. Try again in');
  await expect(page.getByLabel('E-mail address')).toHaveValue(admin.email);
  await expectAccessible(page);
});
