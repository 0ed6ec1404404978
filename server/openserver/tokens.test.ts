import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '@/server/clock';
import {
  changeSecretOverlap,
  getProgramKeys,
  revokeAppSecret,
  rotateAppSecret,
} from '@/server/keys/app-secrets';
import { freezeAppSecret, setIpAllowlist } from '@/server/keys/restrict-callers';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { send } from '@/server/testing/http';
import { auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { listFailedCalls } from './call-failures';

const { platform, url, clock, startCopy } = await startTestPlatform();

const classicToken = ({ open, appid, secret }, more) =>
  open('/cgi-bin/token', { grant_type: 'client_credential', appid, secret, ...more });

/** A live token gets as far as the endpoint's own complaint, 40097. */
async function fateOf({ open }, { access_token }) {
  const { errcode } = await open('/wxa/checksession', { access_token });
  return errcode === 40097 ? 'works' : errcode;
}

describe('token', () => {
  test('replaces the last one after five minutes, and lasts two hours', async () => {
    const tenant = await addConnectedTenant(platform);
    const stable = await tenant.stableToken();
    const first = await classicToken(tenant);
    const second = await classicToken(tenant);
    expect(second).toEqual({ access_token: expect.any(String), expires_in: 7200 });

    clock.advance(4 * MINUTE);
    expect(await fateOf(tenant, first)).toBe('works');
    clock.advance(MINUTE);
    expect(await Promise.all([first, second, stable].map((one) => fateOf(tenant, one)))).toEqual([
      40001,
      'works',
      'works',
    ]);

    clock.advance(2 * HOUR);
    expect(await fateOf(tenant, second)).toBe(42001);
  });

  test.for([
    [{ appid: '' }, 41002],
    [{ appid: 'mp0000000000000000' }, 40013],
    [{ appid: 'a\0b' }, 40013],
    [{ secret: '' }, 41004],
    [{ secret: 'wrong' }, 40125],
    [{ grant_type: 'password' }, 40002],
  ])('with %j is refused with %d', async ([query, errcode]) => {
    expect((await classicToken(await addConnectedTenant(platform), query)).errcode).toBe(errcode);
  });

  test("has SAS's extra fields under /openserver", async () => {
    const { open, appid, secret } = await addConnectedTenant(platform);

    expect(
      await open('/openserver/cgi-bin/token', { grant_type: 'client_credential', appid, secret }),
    ).toMatchObject({
      errcode: 0,
      errmsg: 'ok',
      requestId: expect.any(String),
    });
    expect(
      await open('/openserver/sns/jscode2session', { appid, secret, js_code: 'x' }),
    ).toMatchObject({
      errcode: 40029,
      openid: '',
      session_key: '',
    });
  });
});

describe('stable_token', () => {
  test('gives one token to 50 simultaneous calls on two copies of the server', async () => {
    const { appid, secret } = await addConnectedTenant(platform);
    const urls = [url, (await startCopy()).url];
    const body = { grant_type: 'client_credential', appid, secret };

    const replies = await Promise.all(
      Array.from({ length: 50 }, (_, n) => send(`${urls[n % 2]}/cgi-bin/stable_token`, { body })),
    );

    expect([...new Set(replies.map(({ json }) => json.access_token))]).toEqual([
      expect.stringMatching(/^at_/),
    ]);
  });

  test('tells the time left, and rolls over five minutes before the end', async () => {
    const tenant = await addConnectedTenant(platform);
    const first = await tenant.stableToken();

    clock.advance(110 * MINUTE);
    const same = await tenant.stableToken();
    expect(same.access_token).toBe(first.access_token);
    expect(Math.ceil(same.expires_in / 60)).toBe(10);

    clock.advance(5 * MINUTE);
    expect((await tenant.stableToken()).access_token).not.toBe(first.access_token);
    expect(await fateOf(tenant, first)).toBe('works');
  });

  test('may be forced 20 times a day, 30 seconds apart', async () => {
    const tenant = await addConnectedTenant(platform);
    const force = () => tenant.stableToken({ force_refresh: true });
    const first = await tenant.stableToken();

    expect(await fateOf(tenant, await force())).toBe('works');
    expect(await fateOf(tenant, first)).toBe(40001);
    expect((await force()).errcode).toBe(45011);

    const errcodes = [];
    for (let n = 0; n < 20; n++) {
      clock.advance(30 * SECOND);
      errcodes.push((await force()).errcode);
    }
    expect(errcodes).toEqual([...Array(19).fill(undefined), 45009]);

    clock.advance(DAY);
    expect(await fateOf(tenant, await force())).toBe('works');
  });

  test.for([
    ['GET', undefined, 43002],
    ['POST', '', 44002],
    ['POST', 'appid=1', 47001],
    ['POST', 'x'.repeat(2 ** 20 + 1), 47001],
  ])('answers a malformed %s with HTTP 200', async ([method, body, errcode]) => {
    const response = await fetch(`${url}/cgi-bin/stable_token`, { method, body });

    expect([response.status, (await response.json()).errcode]).toEqual([200, errcode]);
  });
});

describe('an AppSecret', () => {
  test('is rotated under continuous traffic with no failed call', async () => {
    const tenant = await addConnectedTenant(platform);
    const { appid, owner } = tenant;
    let secret = tenant.secret;
    let rounds = 0;
    let isOver = false;
    const failures = [];

    async function partnerServer() {
      while (!isOver && rounds < 2000) {
        const session = await tenant.exchange(await tenant.loginCode(), { secret });
        const fate = await fateOf(tenant, await tenant.stableToken({ secret }));
        if (!session.openid || fate !== 'works') failures.push({ session, fate });
        rounds++;
      }
    }
    async function moreRounds() {
      const target = rounds + 12;
      await expect.poll(() => rounds, { timeout: 20_000 }).toBeGreaterThan(target);
    }

    const traffic = Promise.all([partnerServer(), partnerServer(), partnerServer()]);
    await moreRounds();
    const rotated = await rotateAppSecret(platform, owner, { appid, overlapHours: 0.05 });
    await moreRounds();
    secret = rotated.secret;
    await moreRounds();
    clock.advance(3 * MINUTE);
    await moreRounds();
    isOver = true;
    await traffic;

    expect(failures).toEqual([]);
    expect((await tenant.stableToken()).errmsg).toContain('its overlap has ended');

    const [fresh, old] = (await getProgramKeys(platform, owner, { appid })).secrets;
    expect([fresh.active, old.active]).toEqual([true, false]);
    expect(fresh.lastUsedAt - old.lastUsedAt).toBeGreaterThanOrEqual(3 * MINUTE);
    expect((await auditOf(platform, appid))[0]).toMatchObject({
      action: 'secret.rotate',
      after: { overlapHours: 0.05 },
    });
  });

  test('has one successor at a time, and its overlap can be lengthened', async () => {
    const tenant = await addConnectedTenant(platform);
    const rotate = () => rotateAppSecret(platform, tenant.owner, { ...tenant, overlapHours: 1 });
    await rotate();
    await expect(rotate()).rejects.toMatchObject({ code: 'too_many_keys' });

    await changeSecretOverlap(platform, tenant.owner, { ...tenant, overlapHours: 3 });
    clock.advance(2 * HOUR);
    expect(await fateOf(tenant, await tenant.stableToken())).toBe('works');
  });

  test('with no successor is never ended by an overlap', async () => {
    const tenant = await addConnectedTenant(platform);
    const { owner, appid } = tenant;
    const anHour = { ...tenant, overlapHours: 1 };
    await expect(changeSecretOverlap(platform, owner, anHour)).rejects.toMatchObject({
      code: 'no_successor',
    });

    const successor = await rotateAppSecret(platform, owner, anHour);
    await revokeAppSecret(platform, owner, { appid, secretId: successor.id });
    clock.advance(2 * HOUR);

    expect(await fateOf(tenant, await tenant.stableToken())).toBe('works');
  });

  test("that is revoked kills its own tokens at once, and not its successor's", async () => {
    const tenant = await addConnectedTenant(platform);
    const { secret } = await rotateAppSecret(platform, tenant.owner, tenant);
    const tokens = [
      await tenant.stableToken({ secret }),
      await tenant.stableToken(),
      await classicToken(tenant),
    ];

    await revokeAppSecret(platform, tenant.owner, tenant);

    expect(await Promise.all(tokens.map((token) => fateOf(tenant, token)))).toEqual([
      'works',
      40001,
      40001,
    ]);
    expect((await tenant.stableToken()).errcode).toBe(40125);
    expect((await auditOf(platform, tenant.appid))[0].action).toBe('secret.revoke');
  });

  test('that is frozen obtains nothing, and spends no code', async () => {
    const tenant = await addConnectedTenant(platform);
    const code = await tenant.loginCode();

    await freezeAppSecret(platform, tenant.owner, { ...tenant, frozen: true });
    expect([(await classicToken(tenant)).errcode, (await tenant.exchange(code)).errcode]).toEqual([
      40243, 40243,
    ]);

    await freezeAppSecret(platform, tenant.owner, { ...tenant, frozen: false });
    expect(await tenant.exchange(code)).toHaveProperty('openid');
  });
});

describe('an IP allowlist', () => {
  const forwarded = async (base, { appid, secret }) => {
    const body = { grant_type: 'client_credential', appid, secret };
    return (
      await send(`${base}/cgi-bin/stable_token`, {
        body,
        headers: { 'x-forwarded-for': '203.0.113.7' },
      })
    ).json;
  };

  test('names the address that it saw, and believes only configured proxies', async () => {
    const tenant = await addConnectedTenant(platform);
    const token = await tenant.stableToken();
    const addresses = '２０３.0.113.0/24；2001:DB8::1,\n';
    expect(await setIpAllowlist(platform, tenant.owner, { ...tenant, addresses })).toEqual({
      ipAllowlist: ['203.0.113.0/24', '2001:db8::1'],
    });

    expect(await forwarded(url, tenant)).toMatchObject({
      errcode: 40164,
      errmsg: expect.stringContaining('127.0.0.1'),
    });
    expect(await fateOf(tenant, token)).toBe(40164);

    const behindProxy = await startCopy();
    behindProxy.platform.settings.trustedProxies = ['127.0.0.1'];
    expect(await forwarded(behindProxy.url, tenant)).toHaveProperty('access_token');

    await expect(
      setIpAllowlist(platform, tenant.owner, { ...tenant, addresses: '10.1' }),
    ).rejects.toThrow('“10.1”');
  });
});

test('failed calls are counted by cause, in plain words', async () => {
  const tenant = await addConnectedTenant(platform);
  for (let n = 0; n < 3; n++) await classicToken(tenant, { secret: `wrong${n}` });
  await send(`${url}/device/v1/programs/${tenant.appid}/login`, { body: {}, token: 'user-7' });

  const failures = await listFailedCalls(platform, tenant.developer, tenant);

  expect(failures).toMatchObject([
    {
      endpoint: '/device/v1/programs/:appid/login',
      cause: { en: expect.stringContaining('A bare user id') },
    },
    { endpoint: '/cgi-bin/token', errcode: 40125, count: 3, address: '127.0.0.1' },
  ]);
});
