import { expect } from '@playwright/test';
import { newAccount, test } from './support/cast';
import { chooseAction, expectAccessible, fillSignIn, takeSecret, visit } from './support/pages';

test('a platform admin makes a superapp, and its invited admin finds a checklist', async ({
  cast,
}) => {
  const invitee = newAccount('admin');
  const name = `Superapp of ${invitee.name}`;

  const page = await (await cast.platformAdmin()).open(`/platform?search=${name}`);
  await page.getByRole('button', { name: 'Create superapp' }).click();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.getByLabel('Admin’s e-mail address').fill('mistyped@example.com');
  await page.getByRole('dialog').getByRole('button', { name: 'Create superapp' }).click();
  await takeSecret(page);
  await expect(page.getByRole('row', { name })).toContainText('No admin');
  await expectAccessible(page);

  const dialog = await chooseAction(page, name, 'Invite an admin');
  await dialog.getByLabel('E-mail address').fill(invitee.email);
  await dialog.getByRole('button', { name: 'Create invitation' }).click();

  const home = await (await cast.visitor()).open(await takeSecret(page));
  await home.getByLabel('Your name').fill(invitee.name);
  await home.getByLabel('Password', { exact: true }).fill(invitee.password);
  await home.getByRole('button', { name: 'Create account and join' }).click();
  await expect(home.getByRole('progressbar', { name: '0 of 5 done' })).toBeVisible();
  await expectAccessible(home);

  await home.getByRole('link', { name: 'Go to teams' }).click();
  await home.getByRole('button', { name: 'Create team' }).click();
  await home.getByLabel('Team name').fill('In-house');
  await home.getByRole('radio', { name: /^Me/ }).check();
  await home.getByRole('dialog').getByRole('button', { name: 'Create team' }).click();
  await expect(home.getByRole('button', { name: 'Switch superapp' })).toContainText('In-house');

  await home.keyboard.press('Control+k');
  await home.getByPlaceholder('Find a page').fill('home');
  await expectAccessible(home);
  await home.keyboard.press('Enter');
  await expect(home.getByRole('progressbar', { name: '1 of 5 done' })).toBeVisible();
});

test('a disabled account is shut out until it is enabled, and the log says so', async ({
  cast,
}) => {
  const { id, admin } = await cast.superapp();
  const people = await (await cast.platformAdmin()).open(`/platform/people?search=${admin.email}`);

  async function take(action, shown) {
    const dialog = await chooseAction(people, admin.name, action);
    await dialog.getByRole('button', { name: action }).click();
    await expect(people.getByRole('row', { name: admin.name })).toContainText(shown);
  }

  await take('Disable account', 'Disabled');
  const page = await admin.open('/');
  await fillSignIn(page, admin);
  await expect(page.getByText('This account is disabled.')).toBeVisible();

  await take('Enable account', 'Active');
  await take('Make platform admin', 'Platform admin');
  await fillSignIn(page, admin);
  await expect(page).toHaveURL(`/superapps/${id}`);

  await visit(page, `/platform/audit?action=person.update&search=${admin.name}`);
  await expect(page.getByRole('row', { name: 'Changed an account' })).toHaveCount(3);
  await expectAccessible(page);
});
