import { expect, test } from 'vitest';
import { setProgramPrice } from '@/server/commerce/items/paid-programs';
import { userTokenFor, userTwo } from '@/server/testing/connected-tenant';
import { attemptWaiting } from '@/server/testing/deliveries';
import { send } from '@/server/testing/http';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';

const { platform, url } = await startTestPlatform();

test('a paid program needs an entitlement to download, launch and log in, and a refund removes it', async () => {
  const seller = await addSeller(platform);
  await addVersion(platform, seller, '1.0.0', 'live');
  const price = { amount: 500, currency: 'JPY' };
  await setProgramPrice(platform, seller.owner, { ...seller, price });

  const { manifest } = (await send(`${url}/device/v1/programs/${seller.appid}/manifest`)).json;
  const download = async (userId) =>
    send(manifest.bundleUrl, { token: await userTokenFor(seller.config, userId) });
  const entryPoints = async (userId) =>
    [
      await download(userId),
      await seller.device('/launch-ticket', {}, userId),
      await seller.device('/login', {}, userId),
    ].map(({ status }) => status);
  const purchase = async (shown) => (await seller.device('/purchase', { price: shown })).json;

  expect(manifest.price).toEqual(price);
  expect([(await send(manifest.bundleUrl)).status, ...(await entryPoints())]).toEqual([
    401, 402, 402, 402,
  ]);
  expect((await purchase({ ...price, amount: 1 })).error.code).toBe('price_changed');

  const [first, double] = [await purchase(price), await purchase(price)];
  for (const order of [first, double]) await seller.pay(order);
  await attemptWaiting(platform, seller);

  expect([(await seller.read(first)).status, (await seller.read(double)).status]).toEqual([
    'delivered',
    'refunded',
  ]);
  expect([await entryPoints(), await entryPoints(userTwo)]).toEqual([
    [200, 200, 200],
    [402, 402, 402],
  ]);
  expect((await download()).headers.get('cache-control')).toBe('private, no-store');

  await seller.refund(first, 500);
  await attemptWaiting(platform, seller);
  expect(await entryPoints()).toEqual([402, 402, 402]);
});
