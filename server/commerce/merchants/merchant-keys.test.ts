import { expect, test } from 'vitest';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { listMerchantKeys, revokeMerchantKey, rotateMerchantKey } from './merchant-keys';

const { platform } = await startTestPlatform();
const { appid, owner } = await addSeller(platform);

test("revoking a merchant key's successor keeps the old one on", async () => {
  await rotateMerchantKey(platform, owner, { appid });
  const { id: merchantKeyId } = await rotateMerchantKey(platform, owner, { appid });

  await revokeMerchantKey(platform, owner, { merchantKeyId });

  expect(await listMerchantKeys(platform, owner, { appid })).toMatchObject([
    { active: false },
    { active: true, endsAt: null },
  ]);
});
