import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '@/server/core/clock';
import { classicToken, fateOf } from '@/server/devices/openserver/testing/access-tokens';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { send } from '@/server/testing/http';
import { auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import {
  changeSecretOverlap,
  getProgramKeys,
  revokeAppSecret,
  rotateAppSecret,
} from './app-secrets';
import { freezeAppSecret, setIpAllowlist } from './restrict-callers';

const { platform, url, clock, startReplica } = await startTestPlatform();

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

    const behindProxy = await startReplica();
    behindProxy.platform.settings.trustedProxies = ['127.0.0.1'];
    expect(await forwarded(behindProxy.url, tenant)).toHaveProperty('access_token');

    await expect(
      setIpAllowlist(platform, tenant.owner, { ...tenant, addresses: '10.1' }),
    ).rejects.toThrow('“10.1”');
  });
});
