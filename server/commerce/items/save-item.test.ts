import { expect, test } from 'vitest';
import { addSeller } from '@/server/testing/seller';
import { auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { updateItem } from './save-item';

const { platform } = await startTestPlatform();

test('a changed price is audited with its currency', async () => {
  const { appid, itemId, developer } = await addSeller(platform);
  await updateItem(platform, developer, {
    appid,
    itemId,
    name: 'Gem',
    price: 299,
    currency: 'USD',
  });

  expect((await auditOf(platform, itemId))[0]).toMatchObject({
    action: 'items.update',
    before: { price: 199, currency: 'USD' },
    after: { price: 299, currency: 'USD' },
  });
});
