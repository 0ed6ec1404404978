import { expect } from '@playwright/test';
import { tokenIn } from './support/api';
import { newAccount, test } from './support/cast';
import { expectAccessible } from './support/pages';
import { button, confirm, expectUnavailable, openDialog, seedProgram } from './support/programs';

test('a version is withdrawn and submitted again, and the reviewer sees both rounds', async ({
  cast,
}) => {
  const { admin, owner, superapp, addVersion } = await seedProgram(cast);
  const page = await owner.open((await addVersion('1.0.0')).path);
  const inbox = await admin.open(`/superapps/${superapp.id}/inbox`);

  async function submit(note: string) {
    await openDialog(page, 'Submit for review');
    await page.getByLabel('Notes for the reviewer').fill(note);
    await confirm(page, 'Submit for review');
    await expect(inbox.getByRole('row', { name: 'Test program 1.0.0' })).toBeVisible();
  }

  await submit('First note');
  await openDialog(page, 'Withdraw');
  await confirm(page, 'Withdraw');
  await expect(page.getByText(`Withdrawn by ${owner.name}`)).toBeVisible();
  await expect(inbox.getByText('Nothing is waiting')).toBeVisible();

  await submit('Second note');
  await expectAccessible(inbox);
  await inbox.getByRole('link', { name: 'Test program 1.0.0' }).click();
  await expect(inbox.getByRole('listitem').filter({ hasText: owner.name })).toContainText([
    /First note.*withdrew it/,
    /submitted it again.*Second note/,
  ]);
});

test('a rejection needs a reason, which the team reads', async ({ cast }) => {
  const { admin, owner, superapp, addVersion } = await seedProgram(cast);
  await addVersion('1.0.0', 'live');
  const risky = await addVersion('1.1.0', 'in_review', {
    'app.js':
      "App({ onLaunch() { wx.request({ url: 'https://api.example.com' }); wx.getLocation({}); } });",
  });
  await addVersion('1.2.0', 'in_review');

  const reviewer = await cast.member(admin, superapp.id, 'reviewer');
  const page = await reviewer.open(`/superapps/${superapp.id}/inbox`);
  await expect(page.getByRole('row')).toContainText([
    'Risk',
    /1\.1\.0.*(High|Medium) risk/,
    /1\.2\.0/,
  ]);

  await page.getByRole('link', { name: 'Test program 1.1.0' }).click();
  await expect(
    page.getByRole('listitem').filter({ hasText: /^api\.example\.comNew$/ }),
  ).toBeVisible();
  await expectAccessible(page);

  const dialog = await openDialog(page, 'Reject');
  await button(dialog, 'Reject').click();
  await expect(dialog.getByLabel('Reason')).toHaveAttribute('aria-invalid', 'true');
  await dialog.getByLabel('Reason').fill('Remove <b>getLocation</b>.');
  await confirm(page, 'Reject');

  await button(page, 'Next request').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Test program 1.2.0');

  const version = await owner.open(risky.path);
  await expect(version.getByText(`Rejected by ${reviewer.name}`)).toBeVisible();
  await expect(version.getByRole('blockquote')).toHaveText('Remove <b>getLocation</b>.');
  await expectAccessible(version);
});

test('whoever decides second is told so, and keeps their text', async ({ cast }) => {
  const { admin, superapp, addVersion } = await seedProgram(cast);
  const { requestId } = await addVersion('1.0.0', 'in_review');

  const reviewer = await cast.member(admin, superapp.id, 'reviewer');
  const page = await reviewer.open(`/requests/${requestId}`);
  const dialog = await openDialog(page, 'Reject');
  await dialog.getByLabel('Reason').fill('A long reason');

  await reviewer.api.submissions.claim.mutate({ requestId });
  const { id: reviewerId } = await admin.api.account.profile.query({});
  await admin.api.submissions.assign.mutate({ requestId, reviewerId });
  await expect(page.getByText(`${admin.name} took it over from ${reviewer.name}`)).toBeAttached();

  await admin.api.requests.approve.mutate({ requestId });
  await expect(page.getByText('approved it')).toBeAttached();
  await button(dialog, 'Reject').click();

  await expect(dialog.getByRole('alert')).toHaveText(
    `${admin.name} has already approved this request.`,
  );
  await expect(dialog.getByLabel('Reason')).toHaveValue('A long reason');
});

test('an admin may withdraw their own request, but not decide it', async ({ cast }) => {
  const { admin, superapp, addVersion } = await seedProgram(cast);
  await cast.member(admin, superapp.id, 'reviewer');
  const { versionId } = await addVersion('1.0.0');
  const { requestId } = await admin.api.versions.submit.mutate({ versionId });

  const page = await admin.open(`/requests/${requestId}`);
  await expectUnavailable(page, 'Approve', /someone else must decide/);
  await expectUnavailable(page, 'Reject', /someone else must decide/);

  await openDialog(page, 'Withdraw');
  await confirm(page, 'Withdraw');
  expect((await admin.api.versions.get.query({ versionId })).status).toBe('withdrawn');
});

test('a team that is admitted from the inbox can create programs', async ({ cast }) => {
  const { id: superappId, admin } = await cast.superapp();
  await admin.api.superapps.update.mutate({ superappId, acceptsApplications: true });
  const { applicationLink } = await admin.api.superapps.get.query({ superappId });

  const account = newAccount('applicant');
  const { teamId } = await (await cast.visitor()).api.auth.apply.mutate({
    ...account,
    code: tokenIn(applicationLink),
    teamName: 'Test applicants',
    note: 'Ferry tickets.',
  });

  const teamPage = await (await cast.signedIn(account)).open(`/teams/${teamId}`);
  await expectUnavailable(teamPage, 'Create program', /once an admin has admitted it/);

  const page = await admin.open(`/superapps/${superappId}/inbox`);
  await page.getByRole('link', { name: 'Test applicants Team admission' }).click();
  await expect(page.getByText('Ferry tickets.')).toBeVisible();
  await expectAccessible(page);

  await openDialog(page, 'Approve');
  await page.getByLabel('Note to the team').fill('Welcome.');
  await confirm(page, 'Approve');

  await expect(page.getByText('Welcome.')).toBeVisible();
  await expect(button(teamPage, 'Create program').first()).toBeEnabled();
});

test("requests that do not fit on the admin's home are counted there by type", async ({ cast }) => {
  const { admin, owner, superapp, appid } = await seedProgram(cast);

  for (const name of Array.from('ABCDEFG', (letter) => `sample${letter}`)) {
    await admin.api.apis.restrict.mutate({ superappId: superapp.id, name });
    await owner.api.apis.request.mutate({ appid, name, reason: 'For a test.' });
  }

  const page = await admin.open(`/superapps/${superapp.id}`);
  await page.getByRole('link', { name: 'API grant 7' }).click();
  await expect(page.getByRole('row', { name: 'API grant' })).toHaveCount(7);
});
