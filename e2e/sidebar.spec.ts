import { expect } from '@playwright/test';
import { test } from './support/cast';

test('a link spins while its page is late, and is marked once it has come', async ({ cast }) => {
  const { id, admin } = await cast.superapp();
  const page = await admin.open(`/superapps/${id}`);
  const navigation = page.getByRole('navigation', { name: 'Main navigation' });
  const link = navigation.getByRole('link', { name: 'Members' });

  const held = new Promise((resolve) => page.route('**/members?_rsc=*', resolve));
  await link.click();
  await expect(link.locator('.animate-spin')).toBeVisible();
  await expect(navigation.locator('[aria-current]')).toHaveText('Home');

  await (await held).continue();
  await expect(navigation.locator('[aria-current]')).toHaveText('Members');
  await expect(navigation.locator('.animate-spin')).toHaveCount(0);
});
