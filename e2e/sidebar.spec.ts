import { expect } from '@playwright/test';
import { test } from './support/cast';
import { hydrated } from './support/pages';
import { seedProgram } from './support/programs';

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

test('the sidebar stays within a place, and follows a move to another', async ({ cast }) => {
  const { admin, superapp, team, path } = await seedProgram(cast);
  const page = await admin.open(path);
  const sidebar = page.locator('aside');
  const teams = sidebar.getByRole('link', { name: 'Teams', exact: true });

  await teams.click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Teams');
  await expect(teams).toBeFocused();

  await page.getByRole('link', { name: team.name }).click();
  await expect(sidebar.getByRole('link', { name: `Back to ${superapp.name}` })).toBeVisible();
  await expect(teams).toHaveCount(0);

  await page.goBack();
  await expect(sidebar.locator('[aria-current]')).toHaveText('Teams');

  await test.step('a page that is not found leaves those before it whole', async () => {
    await page.evaluate(() => history.pushState(null, '', '/teams/team_missing'));
    await page.reload();
    await hydrated(page);
    await expect(page.getByRole('heading')).toHaveText('Page not found');

    await page.goBack();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Teams');
    await expect(sidebar.locator('[aria-current]')).toHaveText('Teams');
  });
});
