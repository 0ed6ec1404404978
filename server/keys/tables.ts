import { index, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import type { JWK } from 'jose';
import { instant } from '@/server/db/columns';
import { superapps } from '@/server/superapps/tables';

export const superappKeys = pgTable(
  'superapp_keys',
  {
    /** Also the `kid` of a bundle signing key. */
    id: text().primaryKey(),
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    purpose: text({ enum: ['bundle'] }).notNull(),
    sealedSecret: text().notNull(),
    publicJwk: jsonb().$type<JWK>(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.superappId)],
);
