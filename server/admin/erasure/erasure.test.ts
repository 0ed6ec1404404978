import { eq } from 'drizzle-orm';
import { expect, test, vi } from 'vitest';
import { refundOrder } from '@/server/commerce/orders/refund-order';
import { getFeedbackSummary } from '@/server/devices/feedback/read-feedback';
import { switchPushChannel } from '@/server/devices/push/configure-push';
import { startWorker } from '@/server/entry/jobs/worker';
import { userOne, userTwo } from '@/server/testing/connected-tenant';
import { attemptWaiting } from '@/server/testing/deliveries';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { deliveries } from '@/server/workflow/deliveries/tables';
import { eraseUser } from './erase-user';

const { platform } = await startTestPlatform();

/** The tables in which any row holds one of the texts. */
async function tablesWith(...texts) {
  const sql = platform.db.$client;
  const names = [];

  for (const {
    name,
  } of await sql`select tablename as name from pg_tables where schemaname = 'public' order by 1`) {
    const [found] =
      await sql`select from ${sql(name)} row where row::text like any(${texts.map((text) => `%${text}%`)}) limit 1`;
    if (found) names.push(name);
  }
  return names;
}

test('an erased user is in no table, the books are as they were, and a refund still works', {
  timeout: 120_000,
}, async () => {
  const seller = await addSeller(platform);
  const { superappId, admin, finance, openid } = seller;
  await addVersion(platform, seller, '1.0.0', 'live');

  await seller.device('/consents', { scope: 'profile', granted: true });
  await seller.device('/rating', { stars: 1, text: 'my own words' });
  await seller.device('/rating', { stars: 5 }, userTwo);
  await seller.device('/complaints', { category: 'other', text: 'my own words' });
  await seller.logIn(userTwo);
  const order = await seller.buy({ attach: 'my own words' });

  await expect(eraseUser(platform, admin, { superappId, userId: userOne })).rejects.toMatchObject({
    code: 'orders_open',
  });

  const worker = await startWorker(platform);
  const until = (status) =>
    vi.waitUntil(async () => (await seller.read(order)).status === status, 60_000);

  try {
    await until('delivered');
    const books = await seller.balances();
    const traces = [userOne, openid, 'my own words'];
    expect(await tablesWith(...traces)).toEqual(
      expect.arrayContaining([
        'complaints',
        'consents',
        'delivery_attempts',
        'orders',
        'program_users',
        'ratings',
      ]),
    );

    await seller.report('/users/erase', { userId: userOne });

    expect(await tablesWith(...traces)).toEqual([]);
    expect(await tablesWith(userTwo)).toEqual(['program_users']);
    expect(await getFeedbackSummary(platform, admin, seller)).toMatchObject({
      count: 1,
      average: 5,
    });
    expect([await seller.balances(), books.channel]).toEqual([books, 199]);
    expect(await eraseUser(platform, admin, { superappId, userId: userOne })).toEqual({
      programs: 0,
      orders: 0,
    });

    await refundOrder(platform, finance, {
      ...order,
      amount: 199,
      refundable: 199,
      reason: 'Asked for.',
    });
    await until('refunded');
    expect(await seller.balances()).toEqual({ channel: 0, merchant: 0, commission: 0 });
  } finally {
    await worker.stop();
  }
});

test('a backend hears of withdrawals in WeChat’s numbers, and of an erasure, even if its channel was off', async () => {
  const seller = await addSeller(platform);
  const { superappId, appid, admin, owner, openid } = seller;
  await switchPushChannel(platform, owner, { appid, enabled: false });

  for (const scope of ['phone', 'email', 'profile']) {
    for (const granted of [true, false]) await seller.device('/consents', { scope, granted });
  }
  await eraseUser(platform, admin, { superappId, userId: userOne });
  await attemptWaiting(platform, seller);
  expect(await tablesWith(openid)).toEqual([]);

  await switchPushChannel(platform, owner, { appid, enabled: true });
  await attemptWaiting(platform, seller);

  const about = { OpenID: openid, AppID: appid };
  expect(seller.pushes()).toMatchObject([
    ...['8', '16', '6'].map((RevokeInfo) => ({
      Event: 'user_authorization_revoke',
      ...about,
      RevokeInfo,
    })),
    { Event: 'user_authorization_cancellation', ...about },
  ]);

  const kept = await platform.db.select().from(deliveries).where(eq(deliveries.appid, appid));
  expect(kept.map(({ payload }) => payload)).toEqual(Array(4).fill({}));
  expect(await tablesWith(openid)).toEqual([]);
});
