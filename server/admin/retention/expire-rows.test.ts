import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { DAY } from '@/server/core/clock';
import { oneTimeCodes } from '@/server/devices/login/tables';
import { accessTokens } from '@/server/devices/openserver/tables';
import { sendTestPush } from '@/server/devices/push/configure-push';
import { sessions } from '@/server/tenancy/accounts/tables';
import { signInAs } from '@/server/testing/console-client';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { deliveries } from '@/server/workflow/deliveries/tables';
import { expireRows } from './expire-rows';

const { platform, clock } = await startTestPlatform();
const { db } = platform;

test('old sessions, codes, tokens and finished deliveries go, and an unfinished delivery stays', async () => {
  const seller = await addSeller(platform);
  await signInAs(platform, seller.owner);
  await seller.stableToken();
  await sendTestPush(platform, seller.owner, seller);
  const { deliveryId } = await sendTestPush(platform, seller.owner, seller);
  await db.update(deliveries).set({ status: 'delivered' });
  await db.update(deliveries).set({ status: 'pending' }).where(eq(deliveries.id, deliveryId));

  async function countsAfterExpiry() {
    await expireRows(platform);
    return Promise.all(
      [sessions, oneTimeCodes, accessTokens, deliveries].map((table) => db.$count(table)),
    );
  }
  expect(await countsAfterExpiry()).toEqual([1, 1, 1, 2]);

  clock.advance(100 * DAY);
  expect(await countsAfterExpiry()).toEqual([0, 0, 0, 1]);
});
