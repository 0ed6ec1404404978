import { expect } from '@playwright/test';
import { startSmtp } from '@/server/testing/smtp';
import { apiOf, tokenIn } from './support/api';
import { newAccount, test } from './support/cast';
import { expectAccessible, hydrated, visit } from './support/pages';
import { button } from './support/programs';
import { startAtrium } from './support/server';

test('a forgotten password is reset through a mail, which the admin sees as sent', async ({
  cast,
}) => {
  const smtp = await startSmtp();
  const atrium = await startAtrium({ env: smtp.env });
  const account = newAccount('admin');

  try {
    const { api, open } = await cast.visitor({ baseURL: atrium.url });
    await api.auth.completeSetup.mutate({
      ...account,
      token: tokenIn(atrium.setupLink),
      superappName: 'Test superapp',
      timeZone: 'UTC',
    });

    const page = await open('/sign-in');
    await page.getByRole('link', { name: 'Forgot your password?' }).click();
    await page.waitForURL('/forgot');
    await hydrated(page);
    await page.getByLabel('E-mail address').fill(account.email);
    await button(page, 'Send the link').click();
    await expect(page.getByText('a link is on its way')).toBeVisible();
    await expectAccessible(page);

    await expect.poll(() => smtp.received.length).toBe(1);
    await visit(page, /http\S+/.exec(smtp.received[0].text)[0]);
    await page.getByLabel('New password', { exact: true }).fill('another long password');
    await button(page, 'Save and sign in').click();
    await page.waitForURL(/superapps|platform/);

    // Fetched later, the mail card would push the rest of the page down.
    expect(await (await visit(page, '/account')).text()).toContain('name="notifications"');
    await page.getByLabel('Language of mail').selectOption('zh-CN');
    await button(page, 'Save mail settings').click();
    await expect(page.getByText('Mail settings saved')).toBeVisible();

    await test.step('an applicant confirms their address first', async () => {
      const admin = apiOf(page.context().request);
      const [{ id: superappId }] = (await admin.account.profile.query({})).superapps;
      await admin.superapps.update.mutate({ superappId, acceptsApplications: true });
      const { applicationLink } = await admin.superapps.get.query({ superappId });
      const { name, email, password } = newAccount('applicant');

      const form = await (await cast.visitor({ baseURL: atrium.url })).open(applicationLink);
      await form.getByLabel('E-mail address').fill(email);
      await button(form, 'Send the link').click();
      await expect(form.getByText(`A link is on its way to ${email}`)).toBeVisible();
      await expectAccessible(form);

      await expect.poll(() => smtp.received.length).toBe(2);
      await visit(form, /http\S+/.exec(smtp.received.pop().text)[0]);
      await expect(form.getByLabel('E-mail address')).toHaveValue(email);
      await form.getByLabel('Team name').fill('Applicants');
      await form.getByLabel('Your name').fill(name);
      await form.getByLabel('Password', { exact: true }).fill(password);
      await button(form, 'Send application').click();
      await expect(form).toHaveURL(/teams/);
    });

    smtp.refusal = 550;
    await visit(page, '/platform/mail');
    await expect(page.getByRole('row', { name: 'Reset link' })).toContainText('Sent');
    await button(page, 'Send me a test').click();
    await expect(page.getByText('550 Not now')).toBeVisible();
    await expect(page.getByText('The mail server refused this recipient.')).toBeVisible();
    await expectAccessible(page);

    smtp.refusal = null;
    await button(page, 'Try again').click();
    await expect.poll(() => smtp.received[1]?.subject).toBe('来自 Atrium 的测试邮件');
  } finally {
    await atrium.stop();
    await smtp.close();
  }
});

test('without mail, the page for a forgotten password says whom to ask', async ({ cast }) => {
  const page = await (await cast.visitor()).open('/forgot');

  await expect(page.getByText('Ask a platform admin for a reset link.')).toBeVisible();
});

test('an account confirms its address, and an inviter is not shown the link', async ({ cast }) => {
  const smtp = await startSmtp();
  const atrium = await startAtrium({ env: smtp.env });
  const account = newAccount('admin');

  try {
    const { api } = await cast.visitor({ baseURL: atrium.url });
    const { superappId } = await api.auth.completeSetup.mutate({
      ...account,
      token: tokenIn(atrium.setupLink),
      superappName: 'Test superapp',
      timeZone: 'UTC',
    });
    const page = await (await cast.signedIn(account, { baseURL: atrium.url })).open(
      '/account/security',
    );

    await button(page, 'Mail me a link').click();
    await expect.poll(() => smtp.received.length).toBe(1);
    await visit(page, /http\S+/.exec(smtp.received[0].text)[0]);
    await expectAccessible(page);
    await button(page, 'Confirm this address').click();
    await expect(page.getByText('Not confirmed')).toBeHidden();

    await visit(page, `/superapps/${superappId}/members`);
    smtp.refusal = 550;
    await button(page, 'Invite member').click();
    await page.getByRole('dialog').getByLabel('E-mail address').fill('invited@example.com');
    await button(page, 'Create invitation').click();
    await expect(page.getByRole('dialog', { name: /on its way/ })).toContainText(
      'Only the mail holds the link',
    );

    await expect(async () => {
      await page.reload();
      await expect(page.getByText('Mail failed')).toBeVisible({ timeout: 1000 });
    }).toPass();
  } finally {
    await atrium.stop();
    await smtp.close();
  }
});
