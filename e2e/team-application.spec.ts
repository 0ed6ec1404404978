import { expect } from '@playwright/test';
import { newAccount, test } from './support/cast';
import { expectAccessible, hydrated, visit } from './support/pages';

test('a team applies, is rejected, withdraws, applies again and is admitted', async ({ cast }) => {
  const { id, name, admin } = await cast.superapp();
  const applicant = newAccount('applicant');

  async function waitingRequest() {
    const { items } = await admin.api.requests.list.query({ placeId: id, status: 'pending' });
    expect(items).toHaveLength(1);
    return items[0].id;
  }

  const teams = await admin.open(`/superapps/${id}/teams`);
  await teams.getByRole('switch', { name: 'Accept applications' }).click();
  const link = await teams.getByText('/apply/').innerText();
  await expectAccessible(teams);

  const page = await (await cast.visitor()).open(link);
  await page.getByLabel('Team name').fill('<b>Ferry</b> & 渡轮');
  await page.getByLabel('Your name').fill(applicant.name);
  await page.getByLabel('E-mail address').fill(applicant.email);
  await page.getByLabel('Password', { exact: true }).fill(applicant.password);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Send application' }).click();

  const waiting = page.getByText(`Waiting for admission to ${name}`);
  await expect(waiting).toBeVisible();
  await hydrated(page);

  await visit(teams, `/superapps/${id}/teams`);
  await expect(teams.getByRole('link', { name: 'Inbox' })).toContainText('1');
  await teams.getByRole('button', { name: 'Notifications, 1 unread' }).click();
  await expect(
    teams.getByRole('link', { name: 'with the team <b>Ferry</b> & 渡轮' }),
  ).toHaveAttribute('href', `/requests/${await waitingRequest()}`);
  await expectAccessible(teams);
  await teams.getByRole('button', { name: 'Mark all as read' }).click();
  await expect(teams.getByRole('button', { name: 'Notifications', exact: true })).toBeVisible();
  await teams.keyboard.press('Escape');

  await admin.api.requests.reject.mutate({
    requestId: await waitingRequest(),
    reason: 'Say more.',
  });
  await expect(page.getByText(`${admin.name} wrote: Say more.`)).toBeVisible();
  await expectAccessible(page);

  async function applyAgain() {
    await page.getByRole('button', { name: 'Apply again' }).click();
    await page.getByLabel('Note for the admins').fill('Timetables and tickets.');
    await page.getByRole('button', { name: 'Send application' }).click();
    await expect(waiting).toBeVisible();
  }

  await applyAgain();
  await page.getByRole('button', { name: 'Withdraw application' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Withdraw application' }).click();
  await expect(page.getByText('was withdrawn')).toBeVisible();

  await applyAgain();
  await admin.api.requests.approve.mutate({ requestId: await waitingRequest() });
  await expect(waiting).toBeHidden();

  await teams.getByRole('switch', { name: 'Accept applications' }).click();
  await teams.getByRole('button', { name: 'Stop accepting' }).click();
  await expect(teams.getByRole('row', { name: 'Ferry' })).toContainText('Admitted');

  await visit(page, link);
  await expect(page.getByText('This link no longer takes applications')).toBeVisible();
});
