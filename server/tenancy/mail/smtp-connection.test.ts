import { generate } from 'selfsigned';
import { expect, onTestFinished, test } from 'vitest';
import { readSettings } from '@/server/core/settings';
import { findFreePort } from '@/server/entry/startup/free-port';
import { testCertificate } from '@/server/testing/certificate';
import { startSmtp } from '@/server/testing/smtp';
import { addPerson } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { listMails, sendTestMail } from './manage-mail';
import { sendMail } from './send-mail';

const { platform } = await startTestPlatform();
const operator = await addPerson(platform, 'Operator', { platformAdmin: true });

const trusted = testCertificate();
const made = await generate([{ name: 'commonName', value: '127.0.0.1' }], { keyType: 'ec' });
const untrusted = { cert: made.cert, key: made.private };
const closedPort = await findFreePort();

const refuse = (...given) => given.at(-1)(new Error('No'));

/** Sends a test mail to a server with these options, at its address as `alter` leaves it. */
async function sendThrough(options, alter = (url) => url) {
  const smtp = await startSmtp(options);
  onTestFinished(smtp.close);

  const { mail } = readSettings({ ...smtp.env, ATRIUM_SMTP_URL: alter(smtp.env.ATRIUM_SMTP_URL) });
  const sender = { ...platform, settings: { ...platform.settings, mail } };
  const newest = async () => (await listMails(sender, operator, {})).items[0];

  await sendTestMail(sender, operator, {});
  await sendMail(sender, { mailId: (await newest()).id, failures: 0 });
  return { ...(await newest()), received: smtp.received };
}

test.for([
  ['STARTTLS', trusted],
  ['TLS from the start', { ...trusted, secure: true }],
])('a mail travels under %s', async ([, options]) => {
  expect(await sendThrough(options)).toMatchObject({
    status: 'sent',
    cause: null,
    received: [{ recipients: [operator.email], secure: true }],
  });
});

test.for([
  ['a closed port', 'unreachable', {}, (url) => url.replace(/\d+$/, closedPort)],
  ['an untrusted STARTTLS', 'certificate', untrusted],
  ['an untrusted TLS', 'certificate', { ...untrusted, secure: true }],
  ['smtps:// at a plain port', 'tls', {}, (url) => url.replace('smtp:', 'smtps:')],
  ['a wrong password', 'login', trusted, (url) => url.replace('word', 'ward')],
  ['a refused sender', 'sender', { onMailFrom: refuse }],
  ['a refused recipient', 'recipient', { onRcptTo: refuse }],
  [
    'a refused text',
    'message',
    { onData: (text, _, done) => text.resume().on('end', () => refuse(done)) },
  ],
])('%s is explained as “%s”', async ([, cause, options, alter]) => {
  expect(await sendThrough(options, alter)).toMatchObject({
    status: 'failed',
    cause,
    received: [],
  });
});
