import { expect } from '@playwright/test';
import { newAccount, test } from './support/cast';
import { expectAccessible, visit } from './support/pages';
import { startAtrium } from './support/server';

test("the first admin is made at the printed link, in the browser's time zone", async ({
  cast,
}) => {
  const atrium = await startAtrium();
  const admin = newAccount('admin');

  try {
    const visitor = await cast.visitor({ baseURL: atrium.url, timezoneId: 'Asia/Shanghai' });
    const page = await visitor.open('/');
    await expect(page.getByRole('heading')).toHaveText('Atrium is not set up yet');

    await visit(page, atrium.setupLink);
    await page.getByLabel('Your name').fill(admin.name);
    await page.getByLabel('E-mail address').fill(admin.email);
    await page.getByLabel('Password', { exact: true }).fill(admin.password);
    await page.getByLabel('Superapp name').fill('First superapp');
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Finish set-up' }).click();

    await expect(page.getByRole('heading', { level: 1 })).toHaveText('First superapp');
    await expect(page.getByText('This is a demo.')).toBeHidden();
    await page.getByRole('link', { name: 'Settings' }).click();
    await expect(page.getByLabel('Time zone')).toHaveValue('Asia/Shanghai');

    await visit(page, atrium.setupLink);
    await expect(page.getByText('This set-up link has been used')).toBeVisible();
  } finally {
    await atrium.stop();
  }
});
