import { expect, test } from 'vitest';
import { newId } from '@/server/core/db/ids';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { getRevenue } from './revenue';
import { ledgerEntries } from './tables';

const { platform } = await startTestPlatform();

test('names the ten programs with the most sales in each currency', async () => {
  const seller = await addSeller(platform);
  const { admin, developer, superappId, teamId } = seller;
  await seller.buy();
  const sale = await platform.db.select().from(ledgerEntries);

  for (let times = 2; times <= 12; times++) {
    const { appid } = await createProgram(platform, developer, { teamId, name: `Shop ${times}` });
    const journalId = newId('ord');

    await platform.db.insert(ledgerEntries).values(
      sale.map((entry) => ({
        ...entry,
        ...{ id: newId('led'), journalId, appid, currency: 'EUR' },
        amount: entry.amount * times,
      })),
    );
  }

  const [euros, dollars] = (await getRevenue(platform, admin, { scopeId: superappId })).currencies;

  expect(euros.topPrograms.map(({ name, sales }) => [name, sales])).toEqual(
    [12, 11, 10, 9, 8, 7, 6, 5, 4, 3].map((times) => [`Shop ${times}`, 199 * times]),
  );
  expect(dollars.topPrograms).toMatchObject([
    { appid: seller.appid, saleCount: 1, sales: 199, commission: 29, net: 170 },
  ]);
});
