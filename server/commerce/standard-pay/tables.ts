import { pgTable, text } from 'drizzle-orm/pg-core';
import { programs } from '@/server/tenancy/programs/tables';

/** A program has a row once it has changed a default. */
export const standardPaySettings = pgTable('standard_pay_settings', {
  appid: text()
    .primaryKey()
    .references(() => programs.appid),
  /** Of an order that names none. */
  defaultCurrency: text().notNull(),
  /** Told of a refund that has no `notify_url` of its own. */
  refundNotifyUrl: text(),
});
