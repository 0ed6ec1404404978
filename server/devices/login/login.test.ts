import { createDecipheriv, createHash, createHmac } from 'node:crypto';
import { SignJWT, UnsecuredJWT } from 'jose';
import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '@/server/core/clock';
import { revokeApi } from '@/server/publishing/apis/grant-api';
import { suspendProgram } from '@/server/publishing/releases/take-down-program';
import { createProgram } from '@/server/tenancy/programs/create-program';
import {
  addConnectedTenant,
  connectProgram,
  userOne,
  userThree,
  userTwo,
} from '@/server/testing/connected-tenant';
import { send } from '@/server/testing/http';
import { addTeam } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { readPhoneNumber } from './contact-kinds';

const { platform, url, clock } = await startTestPlatform();
const tenant = await addConnectedTenant(platform);

const errorOf = ({ status, json }) => [status, json.error?.code];

function decrypt({ encryptedData, iv }, sessionKey) {
  const decipher = createDecipheriv(
    'aes-128-cbc',
    Buffer.from(sessionKey, 'base64'),
    Buffer.from(iv, 'base64'),
  );
  return JSON.parse(Buffer.concat([decipher.update(encryptedData, 'base64'), decipher.final()]));
}

describe('a login code', () => {
  const claims = { sub: userOne, aud: tenant.superappId, exp: 4e9 };
  const sign = (changes, secret = tenant.config.userTokenSecret, alg = 'HS256') =>
    new SignJWT({ ...claims, ...changes }).setProtectedHeader({ alg }).sign(Buffer.from(secret));

  test.for([
    ['no token', () => undefined, 'user_token_required'],
    ['a bare user id', () => userOne, 'bad_user_token'],
    ['an unsigned token', () => new UnsecuredJWT(claims).encode(), 'bad_user_token'],
    ['another key', () => sign({}, 'x'.repeat(48)), 'bad_user_token'],
    ['another algorithm', () => sign({}, undefined, 'HS512'), 'bad_user_token'],
    ['a cut signature', async () => (await sign({})).slice(0, -2), 'bad_user_token'],
    [
      'claims under the signature of others',
      async () => (await sign({})).replace(/\..*\./, /\..*\./.exec(await sign({ sub: 'x' }))[0]),
      'bad_user_token',
    ],
    ['a start in the future', () => sign({ nbf: 4e9 }), 'bad_user_token'],
    ['another audience', () => sign({ aud: 'sup_other' }), 'bad_user_token'],
    ['no expiry', () => sign({ exp: undefined }), 'bad_user_token'],
    ['a past expiry', () => sign({ exp: 1e9 }), 'user_token_expired'],
    ['a number as the user', () => sign({ sub: 7 }), 'bad_user_token'],
    ['a reserved user', () => sign({ sub: 'atrium:test' }), 'bad_user_token'],
  ])('is not issued for %s', async ([, makeToken, code]) => {
    const reply = await send(`${url}/device/v1/programs/${tenant.appid}/login`, {
      method: 'POST',
      token: await makeToken(),
    });

    expect(errorOf(reply)).toEqual([401, code]);
  });

  test("is not issued for a user whom the superapp's backend does not know", async () => {
    expect(errorOf(await tenant.device('/login', {}, 'closed-account'))).toEqual([
      403,
      'user_refused',
    ]);
  });

  test('is not issued once the program is taken down, though consent can still be withdrawn', async () => {
    const banned = await addConnectedTenant(platform);
    await suspendProgram(platform, banned.admin, { ...banned, reason: 'Fraud.' });

    expect(errorOf(await banned.device('/login', {}))).toEqual([410, 'taken_down']);
    expect((await banned.device('/consents', { scope: 'phone', granted: false })).status).toBe(200);
  });

  test('is exchanged once by 50 simultaneous calls', async () => {
    const code = await tenant.loginCode();

    const replies = await Promise.all(Array.from({ length: 50 }, () => tenant.exchange(code)));

    expect(replies.filter((reply) => reply.errcode === 40163)).toHaveLength(49);
    expect(replies.filter((reply) => !reply.errcode).map(Object.keys)).toEqual([
      ['openid', 'session_key', 'unionid'],
    ]);
  });

  test('is of no use to another program, which cannot spend it either', async () => {
    const other = await addConnectedTenant(platform);
    const code = await tenant.loginCode();

    expect((await other.exchange(code)).errcode).toBe(40029);
    expect(await tenant.exchange(code)).toHaveProperty('openid');
    expect((await tenant.exchange('')).errcode).toBe(41008);
  });
});

test('an openid is per user and program, and a unionid per user and team', async () => {
  const { appid } = await createProgram(platform, tenant.owner, {
    teamId: tenant.teamId,
    name: 'Sibling',
  });
  const sibling = await connectProgram(platform, { ...tenant, appid });
  const stranger = await connectProgram(platform, {
    ...tenant,
    ...(await addTeam(platform, tenant.superappId)),
  });

  const first = await tenant.logIn();
  const others = [await sibling.logIn(), await stranger.logIn(), await tenant.logIn(userTwo)];

  expect(await tenant.logIn()).toEqual(first);
  expect(first.openid).toMatch(/^o[\w-]{27}$/);
  expect(others.map((one) => one.openid === first.openid)).toEqual([false, false, false]);
  expect(others.map((one) => one.unionid === first.unionid)).toEqual([true, false, false]);
});

test('a profile needs consent, and is signed and encrypted with the session key', async () => {
  const { openid, unionid, session_key } = await tenant.logIn(userThree);
  expect(errorOf(await tenant.device('/profile', {}, userThree))).toEqual([403, 'consent_needed']);

  await tenant.device('/consents', { scope: 'profile', granted: true }, userThree);
  const { json } = await tenant.device('/profile', {}, userThree);

  expect(JSON.parse(json.rawData).nickName).toBe('示例用户 3');
  expect(json.signature).toBe(
    createHash('sha1')
      .update(json.rawData + session_key)
      .digest('hex'),
  );
  expect(decrypt(json, session_key)).toMatchObject({
    openId: openid,
    unionId: unionid,
    watermark: { appid: tenant.appid },
  });
});

describe('a phone number or e-mail address', () => {
  const phonePath = '/wxa/business/getuserphonenumber';

  async function permitted(api, type, userId) {
    const own = await addConnectedTenant(platform);
    const { grantId } = await own.grant(api);
    await own.device('/consents', { scope: type, granted: true }, userId);
    return {
      ...own,
      grantId,
      code: async () => (await own.device('/contact-code', { type }, userId)).json,
    };
  }

  test('needs the grant and the consent', async () => {
    const own = await addConnectedTenant(platform);
    const ask = async (path) => own.device(path, { type: 'phone' });

    expect(errorOf(await ask('/contact-hint'))).toEqual([403, 'api_not_granted']);
    expect(errorOf(await ask('/contact-code'))).toEqual([403, 'api_not_granted']);

    await own.grant('getPhoneNumber');
    await own.device('/consents', { scope: 'email', granted: true });
    expect((await ask('/contact-hint')).json).toEqual({ masked: '+12****0101' });
    expect(errorOf(await ask('/contact-code'))).toEqual([403, 'consent_needed']);
  });

  test('is exchanged once, by its own program, at its own endpoint', async () => {
    const own = await permitted('getPhoneNumber', 'phone');
    const other = await permitted('getPhoneNumber', 'phone');
    const { openid, session_key } = await own.logIn();
    const { code, ...legacy } = await own.code();

    expect((await own.exchange(code)).errcode).toBe(40029);
    expect((await own.withToken(phonePath, { code: await own.loginCode() })).errcode).toBe(40029);
    expect((await other.withToken(phonePath, { code })).errcode).toBe(40013);
    expect(
      (await own.withToken(phonePath, { code, openid: (await own.logIn(userTwo)).openid })).errcode,
    ).toBe(40029);

    const number = { phoneNumber: '+12025550101', purePhoneNumber: '2025550101', countryCode: '1' };
    expect(await own.withToken(phonePath, { code, openid })).toMatchObject({
      errcode: 0,
      phone_info: { ...number, watermark: { appid: own.appid } },
    });
    expect((await own.withToken(phonePath, { code })).errcode).toBe(40029);
    expect(decrypt(legacy, session_key)).toMatchObject(number);
  });

  test('is withheld if the consent or the grant ends before the exchange', async () => {
    const own = await permitted('getEmailAddress', 'email');
    const exchange = ({ code }) => own.withToken('/wxa/business/getemailaddress', { code });
    const codes = [await own.code(), await own.code(), await own.code()];
    expect((await exchange(codes[0])).email_info.emailAddress).toBe('user1@example.com');

    await own.device('/consents', { scope: 'email', granted: false });
    expect((await exchange(codes[1])).errcode).toBe(48001);

    await own.device('/consents', { scope: 'email', granted: true });
    await revokeApi(platform, own.admin, { ...own, reason: 'Spam.' });
    expect((await exchange(codes[2])).errcode).toBe(48001);
  });

  test('that the user does not have is not found', async () => {
    const own = await permitted('getPhoneNumber', 'phone', userThree);

    expect((await own.code()).error.code).toBe('no_contact');
  });

  test.for([
    ['+86 138-0013-8000', null, ['13800138000', '13800138000', '86']],
    ['13800138000', '86', ['13800138000', '13800138000', '86']],
    ['07700 900102', '44', ['+447700900102', '7700900102', '44']],
    ['2025550101', null, ['2025550101', '2025550101', '']],
  ])('%s with calling code %s is split as WeChat does', ([text, callingCode, parts]) => {
    expect(Object.values(readPhoneNumber(text, callingCode))).toEqual(parts);
  });
});

describe('as time passes', () => {
  test('a code lasts five minutes', async () => {
    const codes = [await tenant.loginCode(), await tenant.loginCode()];

    clock.advance(4 * MINUTE);
    expect(await tenant.exchange(codes[0])).toHaveProperty('openid');
    clock.advance(MINUTE);
    expect((await tenant.exchange(codes[1])).errcode).toBe(40029);
  });

  test('a session key is checked and reset, and the new one keeps the old expiry', async () => {
    const { openid, session_key } = await tenant.logIn();
    const proof = (key) => ({
      openid,
      sig_method: 'hmac_sha256',
      signature: createHmac('sha256', key).digest('hex'),
    });
    const check = async (query) =>
      (await tenant.withToken('/wxa/checksession', undefined, query)).errcode;

    expect(await check(proof(session_key))).toBe(0);
    expect(await check({ ...proof(session_key), sig_method: 'md5' })).toBe(87008);
    expect(
      (
        await (
          await addConnectedTenant(platform)
        ).withToken('/wxa/checksession', proof(session_key))
      ).errcode,
    ).toBe(87007);

    clock.advance(29 * DAY);
    const reset = await tenant.withToken('/wxa/resetusersessionkey', proof(session_key));
    expect([await check(proof(session_key)), await check(proof(reset.session_key))]).toEqual([
      87009, 0,
    ]);

    clock.advance(DAY);
    expect(await check(proof(reset.session_key))).toBe(87007);
  });
});
