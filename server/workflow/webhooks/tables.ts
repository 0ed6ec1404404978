import { boolean, index, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { people } from '@/server/tenancy/accounts/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { webhookEvents } from './vocabulary';

export const webhooks = pgTable(
  'webhooks',
  {
    id: text().primaryKey(),
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    /** Null for the superapp's own, which hears of all its teams. */
    teamId: text().references(() => teams.id),
    name: text().notNull(),
    url: text().notNull(),
    events: text({ enum: webhookEvents }).array().notNull(),
    enabled: boolean().notNull().default(true),
    /** Who chose its address, or last switched it on. It runs for as long as they may manage it. */
    vouchedBy: text().references(() => people.id),
    sealedSecret: text().notNull(),
    /** The secret before the last rotation. It signs too until `oldSecretEndsAt`. */
    sealedOldSecret: text(),
    oldSecretEndsAt: instant(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.superappId, table.teamId)],
);

export type Webhook = typeof webhooks.$inferSelect;
