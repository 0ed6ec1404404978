import { expect } from '@playwright/test';
import { test } from './support/cast';

test('menus and dialogs work from the keyboard, and give the focus back', async ({ cast }) => {
  const { id, admin } = await cast.superapp();
  const page = await admin.open(`/superapps/${id}/members`);
  const account = page.getByRole('complementary').getByRole('button', { name: admin.name });

  await account.press('Enter');
  const choices = page.getByRole('menu', { name: admin.name }).getByRole('menuitemradio');
  await expect(choices.first()).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await expect(choices.nth(1)).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(account).toBeFocused();

  for (const expanded of ['true', 'false']) {
    await account.click();
    await expect(account).toHaveAttribute('aria-expanded', expanded);
  }
  await expect(page.getByRole('menu')).toHaveCount(0);

  const invite = page.getByRole('button', { name: 'Invite member' });
  await invite.press('Enter');
  const email = page.getByRole('dialog').getByLabel('E-mail address');
  await expect(email).toBeFocused();

  await email.press('Enter');
  await expect(email).toHaveAccessibleDescription(/Fill in this field/);
  await email.fill('not an address');
  await expect(email).not.toHaveAttribute('aria-invalid');
  await email.press('Enter');
  await expect(email).toHaveAccessibleDescription(/e-mail address/i);
  await expect(email).toHaveValue('not an address');

  await page.keyboard.press('Escape');
  await expect(page.getByText('Press Esc again to discard what you typed.')).toBeInViewport();
  await expect(email).toHaveValue('not an address');

  await page.keyboard.press('Escape');
  await expect(invite).toBeFocused();
});

test('a control that is unavailable says why on hover and on a press', async ({ cast }) => {
  const team = await cast.team(await cast.superapp());
  const developer = await cast.member(team.owner, team.id, 'developer');
  const page = await developer.open(`/teams/${team.id}/members`);
  const invite = page.getByRole('button', { name: 'Invite member' });
  const reason = /Only the team’s owners/;

  await invite.hover();
  await expect(page.getByRole('tooltip')).toHaveText(reason);
  await page.mouse.move(600, 600, { steps: 5 });
  await expect(page.getByRole('tooltip')).toHaveCount(0);

  await invite.click({ force: true });
  const explanation = page.getByRole('dialog', { name: reason });
  const [button, panel] = [await invite.boundingBox(), await explanation.boundingBox()];
  expect(Math.abs(panel.y - button.y - button.height)).toBeLessThan(20);

  await page.keyboard.press('Escape');
  await expect(explanation).toHaveCount(0);
  await expect(invite).toBeFocused();
});

test('the palette needs no further script, and what is typed stays out of the page behind', async ({
  cast,
}) => {
  const { id, name, admin } = await cast.superapp();
  const page = await admin.open(`/superapps/${id}/settings`);
  const field = page.getByRole('textbox').first();
  const search = page.getByRole('button', { name: 'Search', includeHidden: true });
  const query = page.getByRole('dialog').getByRole('combobox');

  await page.route('**/*.js', (route) => route.abort());
  await field.press('Control+k');
  await expect(search).toHaveAttribute('aria-expanded', 'true');
  await page.keyboard.type('members');
  await expect(query).toBeFocused();
  await expect(query).toHaveValue('members');

  await page.keyboard.press('Escape');
  await expect(search).toHaveAttribute('aria-expanded', 'false');
  await expect(field).toBeFocused();
  await expect(field).toHaveValue(name);
});

test('a built script is the same with and without gzip, and an unknown one is not found', async ({
  request,
}) => {
  const [path] = /\/_next\/static\/chunks\/[\w-]+\.js/.exec(
    await (await request.get('/sign-in')).text(),
  );
  const get = (encoding) => request.get(path, { headers: { 'accept-encoding': encoding } });
  const [packed, plain] = [await get('gzip'), await get('identity')];

  expect(packed.headers()).toMatchObject({
    'content-encoding': 'gzip',
    'cache-control': expect.stringContaining('immutable'),
  });
  expect(plain.headers()).not.toHaveProperty('content-encoding');
  expect(await packed.text()).toBe(await plain.text());
  expect((await request.get('/_next/static/chunks/none.js')).status()).toBe(404);
});
