import { expect, test, vi } from 'vitest';
import { MINUTE } from '@/server/core/clock';
import { inviteMember } from '@/server/tenancy/members/invite-member';
import { serveTrpc, signInAs } from '@/server/testing/console-client';
import {
  addPerson,
  addTenant,
  password,
  race,
  uniqueEmail,
  visitor,
} from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { signInThroughCompany } from './company-sign-in';
import { beginTwoFactor, enableTwoFactor, resetTwoFactor } from './manage-two-factor';
import { totpOf } from './second-factor';
import { resumeSession, signIn } from './sessions';
import { updateSignInPolicy } from './sign-in-policy';

vi.setConfig({ testTimeout: 90_000 });

const { platform, clock } = await startTestPlatform({
  ATRIUM_OIDC_ISSUER: 'https://id.example.com',
  ATRIUM_OIDC_CLIENT_ID: 'atrium',
  ATRIUM_OIDC_CLIENT_SECRET: 'sample',
});
const call = await serveTrpc(platform);
const operator = await addPerson(platform, 'Operator', { platformAdmin: true });

const outcomeOf = (attempt) =>
  attempt.then(
    () => 'ok',
    ({ code }) => code ?? 'fault',
  );
const enter = ({ email }, code) => signIn(platform, visitor, { email, password, code });
const codeNow = (secret) => totpOf(secret).generate({ timestamp: clock.now().getTime() });

async function browserOf(person) {
  const { cookie } = await signInAs(platform, person);

  return async (path, input = {}) => {
    const { data, error } = await call(path, input, { cookie });
    return error ? error.data.reason : (data ?? 'ok');
  };
}

async function underPolicy(policy, work) {
  await updateSignInPolicy(platform, operator, policy);
  await work().finally(() =>
    updateSignInPolicy(platform, operator, {
      requiresTwoFactor: false,
      requiresCompanySignIn: false,
    }),
  );
}

test("codes are RFC 6238's", () => {
  expect(totpOf('GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ').generate({ timestamp: 59_000 })).toBe('287082');
});

test('a second factor is asked for, works once, and cannot be guessed at', async () => {
  const person = await addPerson(platform, 'Careful');
  const earlier = await enter(person);
  const { secret } = await beginTwoFactor(platform, person, {});

  expect(await outcomeOf(enableTwoFactor(platform, person, { code: 'none' }))).toBe('wrong_code');
  const { recoveryCodes } = await enableTwoFactor(platform, person, { code: codeNow(secret) });
  expect(await resumeSession(platform, earlier.sessionId)).toBeNull();
  expect(await outcomeOf(beginTwoFactor(platform, person, {}))).toBe('two_factor_on');

  expect(await outcomeOf(enter(person))).toBe('code_required');
  clock.advance(MINUTE);
  const spaced = codeNow(secret).replace(/.../, '$& ');
  expect(await race(2, () => enter(person, spaced))).toEqual({ ok: 1, wrong_code: 1 });
  expect(await race(2, () => enter(person, recoveryCodes[0].toUpperCase()))).toEqual({
    ok: 1,
    wrong_code: 1,
  });

  for (let guess = 0; guess < 3; guess++) await outcomeOf(enter(person, 'a guess'));
  expect(await outcomeOf(enter(person, recoveryCodes[1]))).toBe('too_many_guesses');

  clock.advance(20 * MINUTE);
  await resetTwoFactor(platform, operator, person);
  expect(await outcomeOf(enter(person))).toBe('ok');
});

test('where it is required, a session can do nothing but set it up', async () => {
  const tenant = await addTenant(platform);
  const ask = await browserOf(tenant.admin);

  await underPolicy({ requiresTwoFactor: true }, async () => {
    expect(await ask('superapps.get', { superappId: tenant.superappId })).toBe(
      'two_factor_required',
    );
    expect(await ask('account.createToken', { name: 'Way round', scopes: ['manage'] })).toBe(
      'two_factor_required',
    );

    const { secret } = await ask('security.beginTwoFactor');
    await ask('security.enableTwoFactor', { code: codeNow(secret) });
    expect(await ask('superapps.get', { superappId: tenant.superappId })).toMatchObject({
      roles: ['admin'],
    });
  });
});

test('after ten minutes, keys, payment settings and members are changed only once the password is given again', async () => {
  const { superappId, appid, admin } = await addTenant(platform);
  const ask = await browserOf(admin);
  const guarded = [
    ['superappKeys.rotate', { superappId, purpose: 'user_token' }],
    ['payments.updateSettings', { superappId, virtualEnabled: true, currencies: ['USD'] }],
    ['members.invite', { placeId: superappId, email: uniqueEmail(), role: 'admin' }],
    ['account.createToken', { name: 'CI', scopes: ['manage'] }],
  ];

  clock.advance(11 * MINUTE);
  for (const [path, input] of guarded)
    expect(await ask(path, input), path).toBe('confirm_identity');
  expect(await ask('superappKeys.list', { superappId })).not.toBeTypeOf('string');
  expect(await ask('programs.updateListing', { appid, name: 'Renamed' })).not.toBe(
    'confirm_identity',
  );

  expect(await ask('security.confirm', { password: 'not this one' })).toBe('wrong_password');
  expect(await ask('security.confirm', { password })).toBe('ok');
  for (const [path, input] of guarded)
    expect(await ask(path, input), path).not.toBe('confirm_identity');
});

test('the company signs in those who were invited or have connected, and no namesake', async () => {
  const { superappId, admin, viewer } = await addTenant(platform);
  const arrive = (claims, actor = visitor) => signInThroughCompany(platform, actor, claims, 'Test');
  const actorOf = async (opening) => resumeSession(platform, (await opening).sessionId);

  const email = uniqueEmail();
  expect(await outcomeOf(arrive({ subject: 'new', email, emailVerified: true }))).toBe(
    'company_not_invited',
  );
  await inviteMember(platform, admin, { placeId: superappId, email, role: 'viewer' });
  expect(await outcomeOf(arrive({ subject: 'new', email, emailVerified: false }))).toBe(
    'company_no_email',
  );
  expect(
    await actorOf(
      arrive({
        subject: 'new',
        email: email.toUpperCase(),
        emailVerified: 'true',
        name: 'Newcomer',
        authTime: 5,
      }),
    ),
  ).toMatchObject({
    name: 'Newcomer',
    confirmedAt: new Date(5000),
  });
  expect(await outcomeOf(signIn(platform, visitor, { email, password: 'anything' }))).toBe(
    'wrong_credentials',
  );

  const claims = { subject: 'known', email: viewer.email };
  expect(await outcomeOf(arrive(claims))).toBe('company_not_connected');
  const byPassword = await actorOf(enter(viewer));
  await arrive(claims, byPassword);
  expect(await resumeSession(platform, byPassword.sessionId)).toBeNull();

  const open = await enter(admin);
  await underPolicy({ requiresCompanySignIn: true, requiresTwoFactor: true }, async () => {
    expect(await actorOf(arrive({ subject: 'known' }))).toMatchObject({
      personId: viewer.personId,
      lacksTwoFactor: false,
    });
    expect([await outcomeOf(enter(viewer)), await outcomeOf(enter(operator))]).toEqual([
      'company_required',
      'ok',
    ]);
    expect(await resumeSession(platform, open.sessionId)).toBeNull();
  });
});
