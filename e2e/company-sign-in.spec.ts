import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from '@playwright/test';
import { TOTP } from 'otpauth';
import postgres from 'postgres';
import { findRunningDatabase } from '@/server/entry/startup/find-running-database';
import { findFreePort } from '@/server/entry/startup/free-port';
import { apiOf, tokenIn } from './support/api';
import { startIdentityProvider, startTlsProxy } from './support/company';
import { expectAccessible, fillSignIn, hydrated, takeSecret, visit } from './support/pages';
import { button } from './support/programs';
import { makeDataDir, startAtrium } from './support/server';

const started = [];
const running = { add: (thing) => started.unshift(thing) && thing };

test.afterEach(async () => {
  for (const thing of started.splice(0)) await thing.close();
});

async function passProvider(page, login: string) {
  await page.getByPlaceholder('Enter any login').fill(login);
  await page.getByPlaceholder('and password').fill('any');
  await page.getByRole('button', { name: 'Sign-in' }).click();
  await page.getByRole('button', { name: 'Continue', exact: true }).click();
}

test('a company signs in behind a TLS proxy, with its provider or a second factor', async ({
  browser,
}) => {
  test.slow();
  const proxy = running.add(await startTlsProxy());
  const provider = running.add(await startIdentityProvider(proxy.url));
  const dataDir = makeDataDir();
  const port = await findFreePort();
  proxy.upstream.port = port;

  const env = { ...provider.env, ATRIUM_URL: proxy.url, ATRIUM_TRUSTED_PROXIES: '127.0.0.1' };
  const atrium = await startAtrium({ dataDir, port, env });
  running.add({ close: atrium.stop });

  const violations = [];
  async function newBrowser() {
    const context = running.add(
      await browser.newContext({ baseURL: proxy.url, ignoreHTTPSErrors: true }),
    );
    // The provider's own pages name a font on the web.
    await context.route(/fonts\.googleapis/, (route) => route.abort());
    const page = await context.newPage();
    page.on(
      'console',
      (message) =>
        /Content Security Policy/i.test(message.text()) && violations.push(message.text()),
    );

    return { page, context, api: apiOf(context.request) };
  }

  const admin = {
    name: 'Test admin',
    email: 'admin@example.com',
    password: 'a password for tests',
  };
  const { page, context, api } = await newBrowser();
  await api.auth.completeSetup.mutate({
    ...admin,
    token: tokenIn(atrium.setupLink),
    superappName: 'Test',
    timeZone: 'UTC',
  });

  await test.step('the headers are strict, and the cookie and the address are right', async () => {
    const headers = (await visit(page, '/sign-in')).headers();
    expect(headers['strict-transport-security']).toContain('max-age');
    expect(headers['content-security-policy']).toMatch(
      /script-src 'self' 'nonce-[^ ]+'; .*frame-ancestors 'none'/,
    );

    await fillSignIn(page, admin);
    await expect(page).toHaveURL(/superapps/);
    expect(await context.cookies()).toContainEqual(
      expect.objectContaining({
        name: expect.stringMatching(/^__Host-atrium/),
        secure: true,
        httpOnly: true,
      }),
    );
    expect(await api.account.sessions.query({})).toMatchObject([{ address: '203.0.113.7' }]);

    const foreign = await context.request.post('/api/trpc/account.updateProfile', {
      headers: { origin: 'https://other.example.com' },
      data: { json: { name: 'Changed' } },
    });
    expect(foreign.status()).toBe(403);
  });

  await test.step('someone who is invited joins through the provider, and nobody else', async () => {
    const [{ id: placeId }] = (await api.account.profile.query({})).superapps;
    const { link } = await api.members.invite.mutate({
      placeId,
      email: 'invited@example.com',
      role: 'viewer',
    });

    const invited = (await newBrowser()).page;
    await visit(invited, link);
    await button(invited, 'Continue with Test company').click();
    await passProvider(invited, 'invited');
    await expect(invited).toHaveURL(link);
    await hydrated(invited);
    await invited.getByRole('button', { name: /Accept/ }).click();
    await expect(invited).toHaveURL(new RegExp(placeId));

    const stranger = (await newBrowser()).page;
    await visit(stranger, '/sign-in');
    await button(stranger, 'Continue with Test company').click();
    await passProvider(stranger, 'stranger');
    await expect(stranger.getByText('You have not been invited')).toBeVisible();
    await expectAccessible(stranger);
  });

  await test.step('an old session is asked again, and then must set up a second factor', async () => {
    const sql = postgres(await findRunningDatabase(dataDir));
    await sql`update sessions set confirmed_at = now() - interval '1 hour'`.finally(() =>
      sql.end(),
    );

    await visit(page, '/platform/sign-in');
    await page.getByRole('switch', { name: 'Require a second factor' }).click();
    await button(page, 'Save').click();
    await page.getByRole('dialog').getByLabel('Password', { exact: true }).fill(admin.password);
    await expectAccessible(page);
    await button(page, 'Confirm').click();

    await expect(page).toHaveURL(/two-factor$/);
    await hydrated(page);
    await button(page, 'Set up').click();
    const secret = await page.locator('code').innerText();
    await page.getByLabel('Code', { exact: true }).fill(new TOTP({ secret }).generate());
    await expectAccessible(page);
    await button(page, 'Turn on').click();
    const [recoveryCode, ...otherCodes] = (await takeSecret(page)).split('\n');
    expect(otherCodes).toHaveLength(9);
    await expect(page).not.toHaveURL(/two-factor/);

    const other = (await newBrowser()).page;
    await visit(other, '/sign-in?next=/account/security');
    await fillSignIn(other, admin);
    await other.getByLabel('Code', { exact: true }).fill(recoveryCode);
    await button(other, 'Sign in').click();
    await expect(other.getByText('9 recovery codes are left')).toBeVisible();

    await hydrated(other);
    await button(other, 'Connect Test company').click();
    await passProvider(other, 'admin');
    await expect(other).toHaveURL(/account\/security$/);
    await expect(other.getByText('On', { exact: true })).toHaveCount(2);
    await expectAccessible(other);
  });

  await test.step('a recovered admin is told that the second factor is still wanted', async () => {
    const command = ['bin/atrium.mjs', 'admin', admin.email, '--data', dataDir];
    const { stdout } = await promisify(execFile)(process.execPath, command);
    expect(stdout).toContain('second factor is still on');

    await visit(page, /^http\S+/m.exec(stdout)[0]);
    await page.getByLabel('New password', { exact: true }).fill('another sample password');
    await button(page, 'Save and sign in').click();
    await expect(page.getByText('Your password is saved.')).toBeVisible();
  });

  expect(violations).toEqual([]);
});

test('with no ATRIUM_URL, required company sign-in lets in invitees, applicants and earlier accounts', async ({
  browser,
}) => {
  test.slow();
  const port = await findFreePort();
  const url = `http://127.0.0.1:${port}`;
  const provider = running.add(await startIdentityProvider(url));
  const atrium = await startAtrium({ dataDir: makeDataDir(), port, env: provider.env });
  running.add({ close: atrium.stop });

  async function open(link) {
    const context = running.add(await browser.newContext({ baseURL: url }));
    await context.route(/fonts\.googleapis/, (route) => route.abort());
    const page = await context.newPage();
    await visit(page, link);
    return page;
  }

  async function continueAs(page, login) {
    await button(page, 'Continue with Test company').click();
    await passProvider(page, login);
  }

  const admin = {
    name: 'Test admin',
    email: 'admin@example.com',
    password: 'a password for tests',
  };
  const page = await open('/sign-in');
  const api = apiOf(page.context().request);
  const { superappId } = await api.auth.completeSetup.mutate({
    ...admin,
    token: tokenIn(atrium.setupLink),
    superappName: 'Test',
    timeZone: 'UTC',
  });
  await visit(page, '/sign-in');
  await fillSignIn(page, admin);
  await expect(page).toHaveURL(/superapps/);
  expect((await page.context().cookies()).map(({ name }) => name)).toContainEqual(
    expect.stringMatching(/^atrium\.browser-/),
  );

  const invite = (name) =>
    api.members.invite.mutate({
      placeId: superappId,
      email: `${name}@example.com`,
      role: 'viewer',
    });
  await api.auth.acceptInvitation.mutate({
    token: tokenIn((await invite('earlier')).link),
    name: 'Earlier',
    password: admin.password,
  });
  await api.security.updatePolicy.mutate({ requiresCompanySignIn: true });

  // The provider takes no other.
  expect((await api.security.policy.query({})).redirectUri).toBe(
    `${url}/api/auth/callback/company`,
  );

  await test.step('an invitee is offered no password, and the button alone lets them in', async () => {
    const invitee = await open((await invite('invited')).link);
    await expect(invitee.getByLabel('Password')).toHaveCount(0);
    await expectAccessible(invitee);

    await visit(invitee, `http://localhost:${port}/sign-in`);
    await button(invitee, 'Continue with Test company').click();
    await expect(invitee).toHaveURL(`${url}/sign-in`);
    await hydrated(invitee);
    await continueAs(invitee, 'invited');
    await expect(invitee).toHaveURL(`${url}/superapps/${superappId}`);
  });

  await test.step('an applicant comes back to the form', async () => {
    await api.superapps.update.mutate({ superappId, acceptsApplications: true });
    const applicant = await open((await api.superapps.get.query({ superappId })).applicationLink);
    await expect(applicant.getByLabel('Password')).toHaveCount(0);
    await continueAs(applicant, 'applicant');

    await expect(applicant.getByText('You apply as Test applicant')).toBeVisible();
    await hydrated(applicant);
    await applicant.getByLabel('Team name').fill('Applicants');
    await button(applicant, 'Send application').click();
    await expect(applicant).toHaveURL(/teams/);
  });

  await test.step('a reset link connects an account that has only a password', async () => {
    const [{ id: personId }] = (await api.platform.people.query({ search: 'earlier' })).items;
    const earlier = await open((await api.platform.issueResetLink.mutate({ personId })).link);
    await expectAccessible(earlier);
    await continueAs(earlier, 'earlier');
    await expect(earlier).toHaveURL(`${url}/superapps/${superappId}`);
  });
});
