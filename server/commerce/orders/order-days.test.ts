import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { getRevenue } from '@/server/commerce/ledger/revenue';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { listOrders } from './read-orders';
import { orders } from './tables';

const { platform } = await startTestPlatform();

const seller = await addSeller(platform);
const { superappId, admin, finance } = seller;
await updateSuperapp(platform, admin, { superappId, timeZone: 'Pacific/Auckland' });

const ordersOn = (day) =>
  listOrders(platform, finance, { scopeId: superappId, firstDay: day, lastDay: day });
const numbersOn = async (day) =>
  (await ordersOn(day)).items.map(({ outTradeNo }) => outTradeNo).sort();

test('the day on which revenue shows a sale finds its order', async () => {
  await seller.buy({ outTradeNo: 'today' });

  const { currencies } = await getRevenue(platform, finance, { scopeId: superappId });
  const { day } = currencies[0].days.find(({ saleCount }) => saleCount > 0);
  expect(await ordersOn(day)).toMatchObject({
    timeZone: 'Pacific/Auckland',
    items: [{ outTradeNo: 'today' }],
  });
});

test('an order counts on the superapp’s day of its payment, or else of its creation', async () => {
  // In January, midnight in Auckland is 11:00 UTC of the day before.
  const times = {
    before: ['2020-01-09T10:59Z', '2020-01-09T10:59Z'],
    overnight: ['2020-01-09T10:59Z', '2020-01-09T11:00Z'],
    unpaid: ['2020-01-10T10:59Z', null],
    after: ['2020-01-10T10:59Z', '2020-01-10T11:00Z'],
  };

  for (const [outTradeNo, [created, paid]] of Object.entries(times)) {
    const { orderId } = await seller.order(seller.signed({ outTradeNo }));
    await platform.db
      .update(orders)
      .set({ createdAt: new Date(created), paidAt: paid && new Date(paid) })
      .where(eq(orders.id, orderId));
  }

  expect(await numbersOn('2020-01-10')).toEqual(['overnight', 'unpaid']);
});
