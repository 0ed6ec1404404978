import { compactVerify, importSPKI } from 'jose';
import { describe, expect, test } from 'vitest';
import { HOUR } from '@/server/core/clock';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { send } from '@/server/testing/http';
import { addTenant, auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { listSuperappKeys, retireSuperappKey, rotateSuperappKey } from './superapp-keys';

const { platform, url, clock } = await startTestPlatform();

describe('rotating', () => {
  const rotate = (tenant, purpose, overlapHours) =>
    rotateSuperappKey(platform, tenant.admin, {
      superappId: tenant.superappId,
      purpose,
      overlapHours,
    });

  test('the three shared keys fails no call, in whatever order the backend switches', async () => {
    const tenant = await addConnectedTenant(platform);
    await tenant.grant('getPhoneNumber');
    await tenant.device('/consents', { scope: 'phone', granted: true });

    const statuses = async () => [
      (await tenant.device('/login', {})).status,
      (await tenant.device('/contact-code', { type: 'phone' })).status,
    ];
    const successors = {
      dataKey: await rotate(tenant, 'backend_data', 1),
      userTokenSecret: await rotate(tenant, 'user_token', 1),
      signingKey: await rotate(tenant, 'backend_signing', 1),
    };
    expect(await statuses()).toEqual([200, 200]);

    for (const [name, { secret }] of Object.entries(successors)) {
      tenant.config[name] = secret;
      expect(await statuses(), name).toEqual([200, 200]);
    }
    expect((await auditOf(platform, successors.dataKey.id))[0].action).toBe('key.rotate');
  });

  test('a bundle key signs with the key that each device names, and counts its traffic', async () => {
    const tenant = await addTenant(platform);
    await addVersion(platform, tenant, '1.0.0', 'live');
    const ask = (kid = '') => send(`${url}/device/v1/programs/${tenant.appid}/manifest?kid=${kid}`);
    const keys = () => listSuperappKeys(platform, tenant.admin, tenant);

    expect((await rotate(tenant, 'bundle', null)).secret).toBeNull();
    const [fresh, old] = await keys();

    for (const [kid, key] of [
      [fresh.id, fresh],
      [old.id, old],
      ['', old],
    ]) {
      const verifying = compactVerify(
        (await ask(kid)).json.jws,
        await importSPKI(key.publicPem, 'ES256'),
      );
      expect((await verifying).protectedHeader.kid).toBe(key.id);
    }
    expect((await keys()).map((key) => key.usage.reduce((sum, day) => sum + day.uses, 0))).toEqual([
      1, 2,
    ]);

    await retireSuperappKey(platform, tenant.admin, { keyId: old.id });
    expect((await ask(old.id)).status).toBe(426);
    expect((await send(`${url}/device/v1/superapps/${tenant.superappId}/keys`)).json.keys).toEqual([
      fresh.publicJwk,
    ]);
    await expect(
      retireSuperappKey(platform, tenant.admin, { keyId: fresh.id }),
    ).rejects.toMatchObject({ code: 'last_key' });
  });

  test('ends the old key after the overlap, unless its successor was retired first', async () => {
    const [rotated, regretted] = [
      await addConnectedTenant(platform),
      await addConnectedTenant(platform),
    ];
    await rotate(rotated, 'user_token', 0.1);
    const mistake = await rotate(regretted, 'user_token', 0.1);
    await retireSuperappKey(platform, regretted.admin, { keyId: mistake.id });

    clock.advance(0.1 * HOUR);

    expect((await rotated.device('/login', {})).json.error.code).toBe('bad_user_token');
    expect((await regretted.device('/login', {})).status).toBe(200);
  });
});
