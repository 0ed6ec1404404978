import { expect } from '@playwright/test';
import { test } from './support/cast';
import { chooseAction, expectAccessible, visit } from './support/pages';

test('a changed role changes what someone may open, and removal ends it', async ({ cast }) => {
  const team = await cast.team(await cast.superapp());
  const developer = await cast.member(team.owner, team.id, 'developer');
  const path = `/teams/${team.id}/members`;

  const theirs = await developer.open(path);
  const settings = theirs.getByRole('link', { name: 'Settings' });
  await expect(settings).toBeHidden();
  await expect(theirs.getByRole('button', { name: 'Invite member' })).toHaveAccessibleDescription(
    /Only the team’s owners/,
  );

  const page = await team.owner.open(path);
  const change = await chooseAction(page, developer.name, 'Change role');
  await change.getByRole('radio', { name: /^Owner/ }).check();
  await change.getByRole('button', { name: 'Change role' }).click();
  await expect(page.getByRole('row', { name: developer.name })).toContainText('Owner');

  await visit(theirs, path);
  await settings.click();
  await theirs.getByLabel('Team name').fill('Renamed team');
  await theirs.getByRole('button', { name: 'Save' }).click();
  await expect(theirs.getByRole('button', { name: 'Switch superapp' })).toContainText('Renamed');
  await expectAccessible(theirs);

  const removal = await chooseAction(page, developer.name, 'Remove');
  await removal.getByRole('button', { name: 'Remove' }).click();
  await expect(page.getByText('Member removed')).toBeVisible();
  await expect(page.getByRole('row', { name: developer.name })).toBeHidden();

  // The shell is still on their screen, and must not be what lets them in.
  await theirs.getByRole('link', { name: 'Members' }).click();
  await expect(theirs.getByRole('heading', { name: 'Page not found' })).toBeVisible();

  await visit(theirs, '/');
  await expect(theirs.getByRole('heading')).toHaveText('You are not in a superapp or team');
  await expectAccessible(theirs);
});

test('the last admin cannot leave until there is another', async ({ cast }) => {
  const { id, admin } = await cast.superapp();
  const page = await admin.open(`/superapps/${id}/members`);

  const dialog = await chooseAction(page, admin.name, 'Remove');
  await dialog.getByRole('button', { name: 'Remove' }).click();
  await expect(dialog.getByRole('alert')).toContainText('This is the last admin');

  await cast.member(admin, id, 'admin');
  await dialog.getByRole('button', { name: 'Remove' }).click();
  await expect(page.getByRole('heading')).toHaveText('You are not in a superapp or team');
});
