import { expect, test } from 'vitest';
import { addSeller } from '@/server/testing/seller';
import { auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { listAppKeys, revokeAppKey, rotateAppKey } from './app-keys';

const { platform } = await startTestPlatform();
const seller = await addSeller(platform);
const { appid, owner } = seller;

test('both AppKeys sign during an overlap, and revoking the successor keeps the old one on', async () => {
  const { id: appKeyId, secret } = await rotateAppKey(platform, owner, { appid, env: 'live' });
  const errCodes = async () => [
    (await seller.order()).errCode,
    (await seller.order(seller.signed({}, undefined, secret))).errCode,
  ];
  expect(await errCodes()).toEqual([0, 0]);

  await revokeAppKey(platform, owner, { appid, appKeyId });

  expect(await errCodes()).toEqual([0, -15014]);
  const working = (await listAppKeys(platform, owner, { appid })).filter((key) => key.active);
  expect(working.map((key) => key.endsAt)).toEqual([null, null]);
  expect((await auditOf(platform, appid))[0].action).toBe('app_key.revoke');
});
