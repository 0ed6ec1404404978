import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { standardPaySettings } from './tables';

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
