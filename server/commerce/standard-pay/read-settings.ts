import { eq } from 'drizzle-orm';
import { standardPaySettings } from '@/server/commerce/payments/tables';
import type { Queryable } from '@/server/core/db/connect';

/** What WeChat Pay means when no currency is named, and what its clients send without being asked. */
export const wechatCurrency = 'CNY';

export async function readStandardSettings(db: Queryable, appid: string) {
  const { defaultCurrency, refundNotifyUrl } = standardPaySettings;
  const [row] = await db
    .select({ defaultCurrency, refundNotifyUrl })
    .from(standardPaySettings)
    .where(eq(standardPaySettings.appid, appid));

  return row ?? { defaultCurrency: wechatCurrency, refundNotifyUrl: null };
}
