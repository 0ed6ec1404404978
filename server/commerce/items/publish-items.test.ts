import { expect, test } from 'vitest';
import { getRequest } from '@/server/admin/overviews/read-requests';
import { updateTeamTerms } from '@/server/commerce/payments/team-terms';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { releaseItems, retireItem, submitItems } from './publish-items';
import { createItem } from './save-item';

const { platform } = await startTestPlatform();

test('an item is not submitted, released or restored while its currency is off', async () => {
  const { appid, teamId, itemId, developer, finance } = await addSeller(platform);
  const allow = (currency) =>
    updateTeamTerms(platform, finance, { teamId, itemsExempt: true, currencies: [currency] });

  await createItem(platform, developer, {
    appid,
    productId: 'box',
    name: 'Box',
    price: 5,
    currency: 'USD',
  });
  await retireItem(platform, developer, { appid, itemId, retired: true });

  for (const step of [
    () => submitItems(platform, developer, { appid }),
    () => releaseItems(platform, developer, { appid }),
    () => retireItem(platform, developer, { appid, itemId, retired: false }),
  ]) {
    await allow('JPY');
    await expect(step()).rejects.toMatchObject({ code: 'item_currency_off' });

    await allow('USD');
    await step();
  }
});

test('a request is titled by the name of its first item, and counts the rest', async () => {
  const { appid, developer } = await addSeller(platform);

  for (const [productId, name] of Object.entries({ a_box: 'Box', b_jar: 'Jar' })) {
    await createItem(platform, developer, { appid, productId, name, price: 5, currency: 'USD' });
  }
  const asked = await submitItems(platform, developer, { appid });

  expect((await getRequest(platform, developer, asked)).title).toMatch(/: Box \(\+1\)$/);
});
