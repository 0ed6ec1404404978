import { expect, test } from 'vitest';
import { attemptWaiting } from '@/server/testing/deliveries';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { getPaymentChecklists } from './checklists';
import { updateGoodsDelivery } from './delivery-settings';
import { getProgramPayments } from './program-payments';

const { platform, clock } = await startTestPlatform();

test('only those who build the program see the query of its delivery URL', async () => {
  const { appid, owner, developer, reviewer, partner } = await addSeller(platform);
  const url = `${partner.url}/goods?token=secret`;
  await updateGoodsDelivery(platform, owner, { appid, enabled: true, shape: 'sas', url });

  const shownTo = async (person) =>
    (await getProgramPayments(platform, person, { appid })).delivery.url;

  expect(await shownTo(developer)).toBe(url);
  expect(await shownTo(reviewer)).toBe(`${partner.url}/goods`);
});

test('a delivery URL that would never be called is kept, with a warning', async () => {
  const { appid, owner, partner } = await addSeller(platform);

  async function save(url) {
    await updateGoodsDelivery(platform, owner, { appid, enabled: true, shape: 'sas', url });
    const { delivery } = await getProgramPayments(platform, owner, { appid });
    const { virtual } = await getPaymentChecklists(platform, owner, { appid });
    return [delivery.urlProblem?.en ?? null, virtual.delivery];
  }

  for (const host of ['127.0.0.2:9', '[::1]:9', 'localhost:9']) {
    expect(await save(`http://${host}/goods`)).toEqual([
      expect.stringContaining(`${host} is a private address`),
      false,
    ]);
  }
  expect(await save(`${partner.url}/goods`)).toEqual([null, true]);
});

test('turning delivery on at once resumes a push that had backed off', async () => {
  const seller = await addSeller(platform);
  const order = await seller.buy();
  const setEnabled = (enabled) =>
    updateGoodsDelivery(platform, seller.owner, { appid: seller.appid, shape: 'wechat', enabled });

  await setEnabled(false);
  for (let n = 0; n < 5; n++) await attemptWaiting(platform, seller);
  expect((await seller.read(order)).delivery.nextAttemptAt > clock.now()).toBe(true);

  expect(await setEnabled(true)).toEqual({ queued: 1 });
  expect((await seller.read(order)).delivery.nextAttemptAt <= clock.now()).toBe(true);
});
