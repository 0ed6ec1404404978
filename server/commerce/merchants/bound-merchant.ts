import { and, eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { merchantBindings, merchants } from './tables';

export async function boundMerchant(db: Queryable, appid: string) {
  const [row] = await db
    .select({ merchant: merchants })
    .from(merchantBindings)
    .innerJoin(merchants, eq(merchants.id, merchantBindings.merchantId))
    .where(and(eq(merchantBindings.appid, appid), eq(merchantBindings.status, 'active')));
  return row?.merchant;
}
