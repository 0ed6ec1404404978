import { expect } from '@playwright/test';
import { test } from './support/cast';
import { chooseAction, expectAccessible, takeSecret, visit } from './support/pages';
import { button } from './support/programs';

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
  await expect(theirs.getByLabel('Team name')).toBeEditable();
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

test('the removal dialog lists what will stop, and reissues a token with no gap', async ({
  cast,
  request,
}) => {
  const { id: superappId, admin } = await cast.superapp();
  const leaver = await cast.member(admin, superappId, 'admin');
  const { id: teamId } = await leaver.api.teams.create.mutate({ superappId, name: 'Shared team' });
  await leaver.api.teams.create.mutate({ superappId, name: 'Own team' });
  const { link } = await leaver.api.members.invite.mutate({
    placeId: teamId,
    email: admin.email,
    role: 'owner',
  });
  await admin.api.auth.acceptInvitation.mutate({ token: link.split('/').at(-1) });

  const { appid } = await leaver.api.programs.create.mutate({ teamId, name: 'Shop' });
  const { token } = await leaver.api.programs.createToken.mutate({
    appid,
    name: 'CI',
    scopes: ['develop'],
  });
  await leaver.api.appSecrets.rotate.mutate({ appid });
  await leaver.api.members.invite.mutate({
    placeId: superappId,
    email: 'friend@example.com',
    role: 'admin',
  });
  await leaver.api.webhooks.create.mutate({
    placeId: teamId,
    name: 'Orders',
    url: 'https://hooks.example/in',
    events: ['order.paid'],
  });

  async function statusOf(secret) {
    const headers = { authorization: `Bearer ${secret}` };
    return (await request.get(`/api/v1/programs/${appid}`, { headers })).status();
  }

  const page = await admin.open(`/superapps/${superappId}/members`);
  const dialog = await chooseAction(page, leaver.name, 'Remove');
  await expect(dialog.getByLabel('Own team: Owner')).toBeChecked();
  await expect(dialog.getByLabel('Own team: Owner')).toHaveAccessibleDescription(/only owner/);
  await expect(dialog).toContainText('The invitation for friend@example.com');
  await expect(dialog.getByRole('link', { name: 'AppSecret of Shop' })).toBeVisible();
  await expectAccessible(page);

  await dialog.getByLabel('Shared team: Owner').uncheck();
  await expect(dialog.getByText('API token CI of Shop')).toBeHidden();
  await dialog.getByLabel('Shared team: Owner').check();

  await button(dialog, 'Reissue CI').click();
  const reissued = await takeSecret(page);
  expect([await statusOf(token), await statusOf(reissued)]).toEqual([200, 200]);

  await dialog.getByLabel('I trust this address').check();
  await button(dialog, 'Remove').click();
  await expect(page.getByText('Member removed')).toBeVisible();

  expect([await statusOf(token), await statusOf(reissued)]).toEqual([401, 200]);
  expect(await admin.api.webhooks.list.query({ placeId: teamId })).toMatchObject([
    { enabled: true },
  ]);
  expect(await leaver.api.account.profile.query({})).toMatchObject({ superapps: [], teams: [] });
});
