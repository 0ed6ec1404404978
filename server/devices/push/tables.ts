import { boolean, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import { pushFormats, pushModes } from './vocabulary';

export const pushChannels = pgTable('push_channels', {
  appid: text()
    .primaryKey()
    .references(() => programs.appid),
  url: text().notNull(),
  sealedToken: text().notNull(),
  sealedAesKey: text().notNull(),
  mode: text({ enum: pushModes }).notNull(),
  format: text({ enum: pushFormats }).notNull(),
  enabled: boolean().notNull(),
  verifiedAt: instant().notNull(),
});
