import { releaseItems, submitItems } from '@/server/commerce/items/publish-items';
import { createItem } from '@/server/commerce/items/save-item';
import { requestBinding } from '@/server/commerce/merchants/bind-merchant';
import { registerMerchant } from '@/server/commerce/merchants/manage-merchants';
import { rotateAppKey } from '@/server/commerce/payments/app-keys';
import { requestPaymentAccess } from '@/server/commerce/payments/payment-access';
import { updatePaymentSettings } from '@/server/commerce/payments/payment-settings';
import type { DemoSeller } from '@/server/tenancy/accounts/demo-file';
import { approveRequest } from '@/server/workflow/review/settle-request';
import type { Seller } from './sample-archive';
import type { Company } from './seed-people';
import type { Stage } from './stage';

const currency = 'USD';
const mchid = 'SAMPLE-0001';

const catalogues = {
  shop: [
    { productId: 'tea_club_month', name: 'Sample tea club, one month', price: 499 },
    { productId: 'brewing_course', name: 'Sample brewing course', price: 1299 },
  ],
  game: [
    { productId: 'extra_lives', name: 'Sample pack of 5 lives', price: 199 },
    { productId: 'gold_basket', name: 'Sample golden basket', price: 699 },
  ],
} as const;

export async function enablePayment(
  stage: Stage,
  { superappId, cast: { finance } }: Company,
): Promise<void> {
  await updatePaymentSettings(stage, finance.actor, {
    superappId,
    virtualEnabled: true,
    standardEnabled: true,
    currencies: [currency],
    virtualRate: 1500,
    standardRate: 60,
  });
  await registerMerchant(stage, finance.actor, {
    superappId,
    mchid,
    name: 'Sample Studio Merchant',
  });
}

/** Takes a program from nothing to items on sale. */
export async function seedSeller(
  stage: Stage,
  { cast }: Company,
  appid: string,
  sample: Seller,
): Promise<DemoSeller> {
  const [owner, developer, finance] = [cast.owner.actor, cast.developer.actor, cast.finance.actor];
  const note = 'Sample data';

  await approveRequest(stage, finance, await requestBinding(stage, owner, { appid, mchid, note }));
  for (const type of ['virtual', 'standard'] as const) {
    await approveRequest(
      stage,
      finance,
      await requestPaymentAccess(stage, owner, { appid, type, note }),
    );
  }

  for (const item of catalogues[sample])
    await createItem(stage, developer, { ...item, appid, currency });
  const { requestId } = await submitItems(stage, developer, { appid, note });
  await approveRequest(stage, cast.reviewer.actor, { requestId: requestId ?? '' });
  await releaseItems(stage, developer, { appid });

  const [first, second] = catalogues[sample];

  return {
    appKey: (await rotateAppKey(stage, owner, { appid, env: 'live' })).secret,
    sandboxAppKey: (await rotateAppKey(stage, owner, { appid, env: 'sandbox' })).secret,
    item: { ...first, currency },
    items: [
      { ...first, currency },
      { ...second, currency },
    ],
  };
}
