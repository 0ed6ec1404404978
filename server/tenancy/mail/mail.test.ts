import { afterAll, expect, test } from 'vitest';
import { getSystem } from '@/server/admin/system/read-system';
import { readSettings } from '@/server/core/settings';
import { updatePerson } from '@/server/tenancy/accounts/manage-people';
import { issueResetLink, resetPassword } from '@/server/tenancy/accounts/reset-password';
import { describeInvitation } from '@/server/tenancy/members/accept-invitation';
import { inviteMember } from '@/server/tenancy/members/invite-member';
import { markNotificationsRead } from '@/server/tenancy/notifications/read-notifications';
import { startSmtp } from '@/server/testing/smtp';
import { addPerson, addPersonAs, addTenant, uniqueEmail, visitor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { requestReset } from './forgot-password';
import { setMailPreferences } from './mail-preferences';
import { listMails, retryMail, sendTestMail } from './manage-mail';
import { sendMail, transportOptions } from './send-mail';
import { deliverMail } from './testing/deliver-mail';

const smtp = await startSmtp();
afterAll(smtp.close);

const { platform, logLines } = await startTestPlatform(smtp.env);
const operator = await addPerson(platform, 'Operator', { platformAdmin: true });

const runJobs = () => deliverMail(platform, smtp);

const tokenIn = ({ text }) => /\/(?:invite|reset)\/(\w+)/.exec(text)[1];

const logOf = async (search) => (await listMails(platform, operator, { search })).items;

test('an invitation arrives as plain text, with a link that works and is stored nowhere', async () => {
  const { owner, teamId } = await addTenant(platform);
  const inviter = { ...owner, name: '<b>{李}</b>\r\nBcc: spy@example.com' };
  const email = uniqueEmail();

  const made = await inviteMember(platform, inviter, { placeId: teamId, email, role: 'analyst' });
  const queued = await platform.db.execute(`
    select m::text from mails m union all select j::text from graphile_worker._private_jobs j`);
  const [mail, ...others] = await runJobs();

  expect([made.mailed, others, mail.recipients, mail.html]).toEqual([true, [], [email], false]);
  expect(mail.from.value).toEqual([{ name: 'Atrium', address: 'atrium@example.com' }]);
  expect(mail.subject).toMatch(/^<b>\{李\}<\/b> +Bcc: spy@example.com invited you to Test team/);

  const token = tokenIn(mail);
  expect(mail.text).toContain(`Analyst.\n\n${platform.settings.publicUrl}/invite/${token}\n`);
  expect(await describeInvitation(platform, visitor, { token })).toMatchObject({ email });
  expect(JSON.stringify([made, queued, logLines, await logOf(email)])).not.toContain(token);
});

test('a forgotten password is reset by mail, and a stranger learns nothing', async () => {
  const person = await addPerson(platform, 'Forgetful');
  const disabled = await addPerson(platform, 'Gone');
  await updatePerson(platform, operator, { personId: disabled.personId, disabled: true });
  const ask = (email, locale) => requestReset(platform, visitor, { email, locale });

  const atCompany = await addPerson(platform, 'Without a password');
  await platform.db.$client`update people set password_hash = '' where id = ${atCompany.personId}`;
  await ask(atCompany.email);

  const unknown = uniqueEmail();
  const replies = [
    await ask(` ${person.email.toUpperCase()}`, 'zh-CN'),
    await ask(unknown),
    await ask(disabled.email),
  ];
  expect(replies).toEqual([undefined, undefined, undefined]);

  const mails = await runJobs();
  expect(mails).toMatchObject([{ recipients: [person.email], subject: '设置新的 Atrium 密码' }]);

  for (const email of [person.email, unknown]) {
    await ask(email);
    await ask(email);
    await expect(ask(email)).rejects.toMatchObject({ code: 'too_many_resets' });
  }
  const later = await runJobs();
  expect(later).toHaveLength(2);

  const reset = (mail) =>
    resetPassword(platform, visitor, { token: tokenIn(mail), password: 'a new long password' });
  expect(await reset(mails[0])).toEqual({ email: person.email });
  await expect(reset(later[0])).rejects.toMatchObject({ code: 'reset_link_spent' });

  const { link } = await issueResetLink(platform, operator, person);
  expect(await runJobs()).toMatchObject([
    { recipients: [person.email], text: expect.stringContaining(link) },
  ]);
});

test('a notification is mailed in its reader’s language, unless it was read or turned off', async () => {
  const tenant = await addTenant(platform);
  const { superappId, reviewer, admin } = tenant;
  const present = await addPersonAs(platform, { superappId, teamId: null }, 'reviewer');

  await setMailPreferences(platform, reviewer, { notifications: true, locale: 'zh-CN' });
  await setMailPreferences(platform, admin, { notifications: false, locale: 'en' });
  await addVersion(platform, tenant, '1.0.0', 'in_review');
  await markNotificationsRead(platform, present, {});

  expect(await runJobs()).toMatchObject([
    {
      recipients: [reviewer.email],
      subject: expect.stringMatching(/提交.*Test shop 1\.0\.0|Test shop 1\.0\.0.*提交/),
      text: expect.stringContaining(`${platform.settings.publicUrl}/requests/req_`),
    },
  ]);
  expect(await logOf(present.email)).toMatchObject([{ status: 'skipped' }]);
});

test('a passing refusal is retried, and a final one waits for a platform admin', async () => {
  const person = await addPerson(platform, 'Full mailbox');
  await issueResetLink(platform, operator, person);

  for (const [refusal, status] of [
    [451, 'retrying'],
    [550, 'failed'],
  ]) {
    smtp.refusal = refusal;
    await runJobs();
    const problem = expect.stringContaining(`${refusal} Not now`);
    expect(await logOf(person.email)).toMatchObject([{ status, problem }]);
    expect((await getSystem(platform, operator, {})).failedMails).toBe(status === 'failed' ? 1 : 0);
  }

  smtp.refusal = null;
  expect(await runJobs()).toEqual([]);

  const [{ id: mailId }] = await logOf(person.email);
  await retryMail(platform, operator, { mailId });
  await sendTestMail(platform, operator, {});
  const recipients = (await runJobs()).flatMap((mail) => mail.recipients);
  expect(recipients.sort()).toEqual([person.email, operator.email]);

  await sendMail(platform, { mailId, failures: 0 });
  expect(smtp.received).toEqual([]);
  await expect(retryMail(platform, operator, { mailId })).rejects.toMatchObject({ status: 409 });
});

test('without a server nothing is queued, and a wrong setting is named', async () => {
  const silent = { ...platform, settings: { ...platform.settings, mail: undefined } };
  const person = await addPerson(platform, 'Offline');

  expect(await issueResetLink(silent, operator, person)).toMatchObject({ mailed: false });
  expect(await logOf(person.email)).toEqual([]);
  await expect(requestReset(silent, visitor, person)).rejects.toMatchObject({
    code: 'mail_is_off',
  });

  const read = (ATRIUM_SMTP_URL, ATRIUM_MAIL_FROM = 'a@example.com') =>
    transportOptions(readSettings({ ATRIUM_SMTP_URL, ATRIUM_MAIL_FROM }).mail);

  expect(() => read('https://example.com')).toThrow(/^ATRIUM_SMTP_URL is wrong/);
  expect(() => read('smtp://example.com', 'Atrium')).toThrow(/^ATRIUM_MAIL_FROM is wrong/);
  expect(() => read('smtp://example.com', '')).toThrow(/^ATRIUM_MAIL_FROM is missing/);
  expect(read('smtp://a:b@example.com')).toMatchObject({ port: 587, requireTLS: true });
  expect(read('smtps://a:b@example.com')).toMatchObject({ port: 465, secure: true });
});
