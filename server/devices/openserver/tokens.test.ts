import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '@/server/core/clock';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { send } from '@/server/testing/http';
import { startTestPlatform } from '@/server/testing/test-platform';
import { listFailedCalls } from './call-failures';
import { classicToken, fateOf } from './testing/access-tokens';

const { platform, url, clock, startReplica } = await startTestPlatform();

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
  test('gives one token to 50 simultaneous calls on two replicas', async () => {
    const { appid, secret } = await addConnectedTenant(platform);
    const urls = [url, (await startReplica()).url];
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
