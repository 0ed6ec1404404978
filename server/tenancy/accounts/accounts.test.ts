import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '@/server/core/clock';
import { serveTrpc, signInAs } from '@/server/testing/console-client';
import { send } from '@/server/testing/http';
import { addPerson, auditOf, password, race, tokenFor, visitor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { changePassword } from './change-password';
import { completeSetup, issueSetupLink } from './first-run';
import { updatePerson } from './manage-people';
import { getProfile } from './profile';
import { issueResetLink, resetPassword } from './reset-password';
import { resumeSession, revokeSession, signIn } from './sessions';
import { people } from './tables';

const { platform, clock, url } = await startTestPlatform();
const call = await serveTrpc(platform);

const tokenIn = (link) => link.split('/').at(-1);
const from = (address) => ({ type: 'anonymous', address });

describe('first-run set-up', () => {
  test('of two links used at once, one makes the admin and the superapp', async () => {
    const links = [await issueSetupLink(platform), await issueSetupLink(platform)];
    const details = { name: 'First', password, superappName: 'Super', timeZone: 'Asia/Shanghai' };

    const forged = completeSetup(platform, visitor, {
      ...details,
      email: 'a@b.example',
      token: 'x',
    });
    await expect(forged).rejects.toMatchObject({ code: 'setup_link_spent' });

    const outcomes = await race(2, (n) =>
      completeSetup(platform, visitor, {
        ...details,
        email: `first${n}@example.com`,
        token: tokenIn(links[n]),
      }),
    );
    expect(outcomes).toEqual({ ok: 1, setup_link_spent: 1 });
    expect(await issueSetupLink(platform)).toBeNull();

    const [person] = await platform.db.select().from(people);
    const admin = { type: 'person', personId: person.id, name: person.name, platformAdmin: true };
    expect(await getProfile(platform, admin, {})).toMatchObject({
      platformAdmin: true,
      superapps: [{ name: 'Super', role: 'admin' }],
    });

    const stepDown = updatePerson(platform, admin, { personId: person.id, platformAdmin: false });
    await expect(stepDown).rejects.toMatchObject({ code: 'last_admin' });
  });
});

describe('signing in', () => {
  test('forgives case, spaces and full-width characters in the address', async () => {
    const person = await addPerson(platform, 'Pasted');
    const email = ` ${person.email.toUpperCase().replace('@', '＠')} `;

    const { sessionId } = await signIn(platform, visitor, { email, password });

    expect(await resumeSession(platform, sessionId)).toMatchObject({ personId: person.personId });
    expect((await auditOf(platform, person.personId))[0]).toMatchObject({
      action: 'person.sign_in',
      address: visitor.address,
    });
  });

  test('answers an unknown address as it answers a wrong password', async () => {
    const { email } = await addPerson(platform, 'Known');
    const refusal = { code: 'wrong_credentials' };

    await expect(signIn(platform, visitor, { email, password: 'no' })).rejects.toMatchObject(
      refusal,
    );
    await expect(signIn(platform, visitor, { email: 'x@y.z', password })).rejects.toMatchObject(
      refusal,
    );
  });

  test('checks five guesses from an address, however many arrive at once', async () => {
    const { email } = await addPerson(platform, 'Target');
    const guesser = from('192.0.2.66');

    const outcomes = await race(60, (n) => signIn(platform, guesser, { email, password: `${n}` }));
    expect(outcomes).toEqual({ wrong_credentials: 5, too_many_guesses: 55 });

    await expect(signIn(platform, guesser, { email, password })).rejects.toMatchObject({
      message: 'Too many wrong passwords. Try again in 15 minutes.',
    });
    await expect(signIn(platform, from('192.0.2.7'), { email, password })).resolves.toBeDefined();

    clock.advance(15 * MINUTE);
    await expect(signIn(platform, guesser, { email, password })).resolves.toBeDefined();
  });

  test('does not count right passwords', async () => {
    const { email } = await addPerson(platform, 'Regular');

    for (let n = 0; n < 6; n++) {
      await expect(signIn(platform, visitor, { email, password })).resolves.toBeDefined();
    }
  });
});

describe('sessions', () => {
  test('a revoked one stops working, and only its owner can revoke it', async () => {
    const person = await addPerson(platform, 'Owner');
    const { sessionId, cookie } = await signInAs(platform, person);
    expect((await call('account.profile', {}, { cookie })).status).toBe(200);

    const byOther = revokeSession(platform, await addPerson(platform, 'Other'), { sessionId });
    await expect(byOther).rejects.toMatchObject({ code: 'not_found' });

    await revokeSession(platform, person, { sessionId });
    expect((await call('account.profile', {}, { cookie })).status).toBe(401);
    expect(await auditOf(platform, sessionId)).toMatchObject([{ action: 'session.revoke' }]);
  });

  test('one ends after 14 days', async () => {
    const { sessionId } = await signInAs(platform, await addPerson(platform, 'Idle'));

    clock.advance(14 * DAY - MINUTE);
    expect(await resumeSession(platform, sessionId)).not.toBeNull();
    clock.advance(MINUTE);
    expect(await resumeSession(platform, sessionId)).toBeNull();
  });

  test.for([
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ])('a write with %o is refused as cross-site', async (headers) => {
    const { cookie } = await signInAs(platform, await addPerson(platform, 'Victim'));

    const viaTrpc = await call('account.updateProfile', { name: 'X' }, { cookie, ...headers });
    const viaApi = await send(`${url}/api/v1/programs`, {
      body: {},
      headers: { cookie, ...headers },
    });

    expect([viaTrpc.error.data.reason, viaApi.json.error.code]).toEqual([
      'cross_site',
      'cross_site',
    ]);
  });

  test('disabling a person ends their sessions and tokens', async () => {
    const operator = await addPerson(platform, 'Operator', { platformAdmin: true });
    const person = await addPerson(platform, 'Leaver');
    const { sessionId } = await signInAs(platform, person);
    const token = await tokenFor(platform, person);

    await updatePerson(platform, operator, { personId: person.personId, disabled: true });

    expect(await resumeSession(platform, sessionId)).toBeNull();
    expect((await send(`${url}/api/v1/programs/mp1`, { token })).json.error.code).toBe('bad_token');
    await expect(
      signIn(platform, visitor, { email: person.email, password }),
    ).rejects.toMatchObject({
      code: 'account_disabled',
    });
    expect((await auditOf(platform, person.personId))[0]).toMatchObject({
      before: { disabled: false },
      after: { disabled: true },
    });
  });
});

describe('passwords', () => {
  const next = 'another long password';

  test('a change needs the old one, and ends every other session', async () => {
    const person = await addPerson(platform, 'Changer');
    const [here, there] = [await signInAs(platform, person), await signInAs(platform, person)];
    const actor = { ...person, sessionId: here.sessionId };

    const wrong = changePassword(platform, actor, { currentPassword: 'no', password: next });
    await expect(wrong).rejects.toMatchObject({ code: 'wrong_password' });

    await changePassword(platform, actor, { currentPassword: password, password: next });
    expect(await resumeSession(platform, here.sessionId)).not.toBeNull();
    expect(await resumeSession(platform, there.sessionId)).toBeNull();
    await expect(signIn(platform, visitor, { ...person, password: next })).resolves.toBeDefined();
  });

  test('a reset link works once, ends all sessions, and lapses after a day', async () => {
    const operator = await addPerson(platform, 'Operator', { platformAdmin: true });
    const person = await addPerson(platform, 'Forgetful');
    const { sessionId } = await signInAs(platform, person);
    const issue = async () => tokenIn((await issueResetLink(platform, operator, person)).link);

    const stale = await issue();
    clock.advance(DAY);
    await expect(
      resetPassword(platform, visitor, { token: stale, password: next }),
    ).rejects.toMatchObject({
      code: 'reset_link_spent',
    });

    const token = await issue();
    const outcomes = await race(3, () =>
      resetPassword(platform, visitor, { token, password: next }),
    );

    expect(outcomes).toEqual({ ok: 1, reset_link_spent: 2 });
    expect(await resumeSession(platform, sessionId)).toBeNull();
    expect((await auditOf(platform, person.personId))[0].action).toBe('person.reset_password');
    await expect(signIn(platform, visitor, { ...person, password: next })).resolves.toBeDefined();
  });

  test("a weak one is refused beside its field, in the reader's language", async () => {
    const input = { token: 'x', password: 'short' };
    const { error } = await call('auth.resetPassword', input, { 'accept-language': 'zh-CN' });

    expect(error.data.fields).toEqual({ password: '至少需要 10 个字符。' });
  });
});
