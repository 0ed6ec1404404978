import { describe, expect, test } from 'vitest';
import {
  listMerchantKeys,
  revokeMerchantKey,
  rotateMerchantKey,
} from '@/server/commerce/merchants/merchant-keys';
import { listAppKeys, revokeAppKey, rotateAppKey } from '@/server/commerce/payments/app-keys';
import { HOUR, MINUTE } from '@/server/core/clock';
import { addSeller } from '@/server/testing/seller';
import { race } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { getProgramKeys, revokeAppSecret, rotateAppSecret } from './app-secrets';
import { listSuperappKeys, retireSuperappKey, rotateSuperappKey } from './superapp-keys';

const { platform, clock } = await startTestPlatform();
const { appid, superappId, owner, admin } = await addSeller(platform);

/** A copy of the server whose clock is a minute ahead. */
const hasty = { ...platform, clock: { now: () => new Date(clock.now().getTime() + MINUTE) } };

const kinds = [
  {
    name: 'AppSecrets',
    rotate: (copy, overlapHours) => rotateAppSecret(copy, owner, { appid, overlapHours }),
    revoke: (copy, secretId) => revokeAppSecret(copy, owner, { appid, secretId }),
    list: async () => (await getProgramKeys(platform, owner, { appid })).secrets,
  },
  {
    name: 'AppKeys',
    rotate: (copy, overlapHours) => rotateAppKey(copy, owner, { appid, env: 'live', overlapHours }),
    revoke: (copy, appKeyId) => revokeAppKey(copy, owner, { appid, appKeyId }),
    list: () => listAppKeys(platform, owner, { appid }),
  },
  {
    name: 'merchant keys',
    rotate: (copy, overlapHours) => rotateMerchantKey(copy, owner, { appid, overlapHours }),
    revoke: (copy, merchantKeyId) => revokeMerchantKey(copy, owner, { merchantKeyId }),
    list: () => listMerchantKeys(platform, owner, { appid }),
  },
  {
    name: "a superapp's keys",
    needsOne: true,
    rotate: (copy, overlapHours) =>
      rotateSuperappKey(copy, admin, { superappId, purpose: 'backend_data', overlapHours }),
    revoke: (copy, keyId) => retireSuperappKey(copy, admin, { keyId }),
    list: () => listSuperappKeys(platform, admin, { superappId }),
  },
];

describe.for(kinds)('$name', ({ rotate, revoke, list, needsOne }) => {
  async function overlappingPair() {
    return [(await rotate(platform, 0)).id, (await rotate(platform, 24)).id];
  }

  async function working(ids) {
    return (await list())
      .filter(({ id, active }) => active && ids.includes(id))
      .map(({ id }) => id);
  }

  test('two that are revoked at once both stay revoked, unless one must be left', async () => {
    for (let round = 0; round < 3; round++) {
      const ids = await overlappingPair();
      const outcomes = await race(2, (n) => revoke(platform, ids[n]));

      expect(outcomes).toEqual(needsOne ? { ok: 1, last_key: 1 } : { ok: 2 });
      expect(await working(ids)).toHaveLength(needsOne ? 1 : 0);
    }
  });

  test.for([
    ['revoked', (ids) => revoke(hasty, ids[0]).then(() => ids[1])],
    ['replaced with no overlap', async () => (await rotate(hasty, 0)).id],
  ])('one that was %s on a copy whose clock is ahead has ended everywhere', async ([, end]) => {
    const ids = await overlappingPair();
    const newest = await end(ids);
    expect(await working([...ids, newest])).toEqual([newest]);

    expect(await race(1, () => revoke(platform, newest))).toEqual(
      needsOne ? { last_key: 1 } : { ok: 1 },
    );
    expect(await working([...ids, newest])).toEqual(needsOne ? [newest] : []);
  });

  test('revoking the successor keeps the old one on, and is done once', async () => {
    const [old, successor] = await overlappingPair();
    await expect(rotate(platform, 24)).rejects.toMatchObject({ code: 'too_many_keys' });

    expect(await race(2, () => revoke(platform, successor))).toEqual({ ok: 1, key_ended: 1 });
    clock.advance(25 * HOUR);
    expect(await working([old, successor])).toEqual([old]);
  });
});
