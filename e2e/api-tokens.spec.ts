import { expect } from '@playwright/test';
import { test } from './support/cast';
import { expectAccessible, takeSecret, visit } from './support/pages';

test('a token works within its scopes, is audited by name, and stops when revoked', async ({
  cast,
  request,
}) => {
  const superapp = await cast.superapp();
  const { id: teamId, name: teamName, owner } = await cast.team(superapp);

  const page = await owner.open('/account');
  await page.getByRole('link', { name: 'API tokens' }).click();
  await page.getByRole('button', { name: 'Create token' }).click();
  await page.getByLabel('Name').fill('Nightly build');
  await page.getByRole('checkbox', { name: 'Develop' }).check();
  await expectAccessible(page);
  await page.getByRole('dialog').getByRole('button', { name: 'Create token' }).click();

  await expect(page.getByText('This is shown only once')).toBeVisible();
  await page.keyboard.press('Control+k');
  await page.evaluate(() => history.back());
  await expect(page.getByRole('button', { name: 'I have saved it' })).toBeVisible();
  await expect(page.locator('[cmdk-input]')).toHaveCount(0);
  await page.keyboard.press('Escape');
  const token = await takeSecret(page);

  const headers = { authorization: `Bearer ${token}` };
  const data = { teamId, name: 'Made by a token', kind: 'program' };
  const created = await request.post('/api/v1/programs', { headers, data });
  expect(created.status()).toBe(201);

  const outOfScope = await request.get(`/api/v1/audit.csv?placeId=${teamId}`, { headers });
  expect((await outOfScope.json()).error.code).toBe('scope_missing');

  await visit(page, `/teams/${teamId}/audit`);
  await expect(page.getByRole('row', { name: 'Made by a token' })).toContainText(
    'with the token Nightly build',
  );

  const superappLog = await superapp.admin.open(`/superapps/${superapp.id}/audit`);
  await expect(superappLog.getByText(`Made by a token · ${teamName}`)).toBeVisible();

  await visit(page, '/account/tokens');
  await expect(page.getByRole('row', { name: 'Nightly build' })).not.toContainText('Not yet');
  expect(await page.content()).not.toContain(token);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Revoke Nightly build' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click();
  await expect(page.getByText('No tokens yet')).toBeVisible();

  expect((await request.post('/api/v1/programs', { headers, data })).status()).toBe(401);
});
