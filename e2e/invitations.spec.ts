import { expect } from '@playwright/test';
import { newAccount, test } from './support/cast';
import { chooseAction, expectAccessible, takeSecret, visit } from './support/pages';

test('a new person accepts an invitation, and its link then works no more', async ({ cast }) => {
  const superapp = await cast.superapp();
  const invitee = newAccount('viewer');

  const members = await superapp.admin.open(`/superapps/${superapp.id}/members`);
  await members.getByRole('button', { name: 'Invite member' }).click();
  await members.getByLabel('E-mail address').fill(` ${invitee.email.toUpperCase()} `);
  await members.getByRole('radio', { name: 'Viewer', exact: true }).check();
  await expectAccessible(members);
  await members.getByRole('button', { name: 'Create invitation' }).click();
  const link = await takeSecret(members);

  const pending = members.getByRole('table', { name: 'Pending invitations' });
  await expect(pending).toContainText(invitee.email);
  await expectAccessible(members);

  const page = await (await cast.visitor()).open(link);
  await expect(page.getByRole('heading', { name: `Join ${superapp.name}` })).toBeVisible();
  await page.getByLabel('Your name').fill(invitee.name);
  await page.getByLabel('Password', { exact: true }).fill('short');
  await page.getByRole('button', { name: 'Create account and join' }).click();
  await expect(page.getByLabel('Password', { exact: true })).toHaveAttribute(
    'aria-invalid',
    'true',
  );
  await expectAccessible(page);

  await page.getByLabel('Password', { exact: true }).fill(invitee.password);
  await page.getByRole('button', { name: 'Create account and join' }).click();
  await expect(page).toHaveURL(`/superapps/${superapp.id}`);

  await members.reload();
  await expect(members.getByRole('row', { name: invitee.name })).toContainText('Viewer');
  await expect(pending).toBeHidden();

  await visit(page, link);
  await expect(page.getByText('This invitation has been used')).toBeVisible();
  await expectAccessible(page);
});

test('someone with an account signs in to accept, and then has both places', async ({ cast }) => {
  const superapp = await cast.superapp();
  const team = await cast.team(superapp);
  const { email, password } = team.owner;

  const teams = await superapp.admin.open(`/superapps/${superapp.id}/teams`);
  await teams.getByRole('button', { name: 'Create team' }).click();
  await teams.getByLabel('Team name').fill('Second team');
  await teams.getByLabel('Owner’s e-mail address').fill(email);
  await teams.getByRole('dialog').getByRole('button', { name: 'Create team' }).click();
  const link = await takeSecret(teams);

  const page = await (await cast.visitor()).open(link);
  await page.getByLabel('Password', { exact: true }).fill('not the password');
  await page.getByRole('button', { name: 'Sign in and join' }).click();
  await expect(page.getByText('The e-mail address or password is wrong.')).toBeVisible();

  await page.getByLabel('Password', { exact: true }).fill(password);
  await page.getByRole('button', { name: 'Sign in and join' }).click();
  await expect(page).toHaveURL(/\/teams\/team_/);
  const second = page.url();

  await visit(page, `${second}/members`);
  await page.getByRole('button', { name: 'Switch superapp or team' }).click();
  await expect(page.getByRole('listbox').getByRole('option')).toHaveCount(2);
  await expectAccessible(page);
  await page.getByRole('option', { name: team.name }).click();
  await expect(page).toHaveURL(`/teams/${team.id}`);
  await expect(page.getByRole('button', { name: 'Switch superapp' })).toContainText(team.name);

  // "Second team" sorts first, so only memory leads here.
  await page.goto('/');
  await expect(page).toHaveURL(`/teams/${team.id}`);
});

test('a new link replaces the old one, and revoking ends both', async ({ cast }) => {
  const { id, admin } = await cast.superapp();
  const { email } = newAccount('reviewer');
  const first = await admin.api.members.invite.mutate({ placeId: id, email, role: 'reviewer' });

  const members = await admin.open(`/superapps/${id}/members`);
  await chooseAction(members, email, 'Make a new link');
  const second = await takeSecret(members);

  const page = await (await cast.visitor()).open(first.link);
  await expect(page.getByRole('heading')).toHaveText('This link no longer works');
  await visit(page, second);
  await expect(page.getByText('Your role: Reviewer')).toBeVisible();

  const dialog = await chooseAction(members, email, 'Revoke');
  await dialog.getByRole('button', { name: 'Revoke' }).click();
  await expect(members.getByText('Invitation revoked')).toBeVisible();

  await visit(page, second);
  await expect(page.getByRole('heading')).toHaveText('This link no longer works');
});
