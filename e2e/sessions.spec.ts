import { devices, expect } from '@playwright/test';
import { test } from './support/cast';
import { expectAccessible, fillSignIn } from './support/pages';

test('a revoked browser goes to sign-in, and comes back to its page', async ({ cast }) => {
  const { id, admin } = await cast.superapp();
  const path = `/superapps/${id}/members?role=admin`;

  const other = await cast.signedIn(admin, { userAgent: devices['Desktop Firefox'].userAgent });
  const otherPage = await other.open(path);

  const page = await admin.open('/account/sessions');
  await expectAccessible(page);
  const firefox = page.getByRole('row', { name: 'Firefox on Windows' });
  await firefox.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click();
  await expect(page.getByText('Session revoked')).toBeVisible();
  await expect(firefox).toBeHidden();
  await expect(page.getByText('This browser')).toBeVisible();

  // Nobody touches the other page: its next poll finds out.
  await otherPage.waitForURL('**/sign-in?**');
  await fillSignIn(otherPage, admin);
  await expect(otherPage).toHaveURL(path);
});

test('signing out also ends a copy of the cookie', async ({ cast }) => {
  const { admin } = await cast.superapp();
  const copy = await cast.visitor({ storageState: await admin.context.storageState() });
  const copyPage = await copy.open('/account');

  const page = await admin.open('/account');
  await page.getByRole('button', { name: admin.email }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page).toHaveURL(/\/sign-in/);

  await copyPage.getByRole('link', { name: 'API tokens' }).click();
  await expect(copyPage).toHaveURL('/sign-in?next=%2Faccount%2Ftokens');
});

test('the demo signs in with one click, and a reviewer starts at the queue', async ({ cast }) => {
  const page = await (await cast.visitor()).open('/');
  await expect(page).toHaveURL('/sign-in');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Sign in as Reviewer' }).click();
  await expect(page).toHaveURL(/\/superapps\/\w+\/reviews$/);
  await expect(page.getByText('This is a demo.')).toBeVisible();
});
