import { index, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import { consentScopes } from './vocabulary';

/** One of the superapp's users, as one program knows them. */
export const programUsers = pgTable(
  'program_users',
  {
    openid: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    /** The superapp's own id. It never reaches a developer. */
    userId: text().notNull(),
    sealedSessionKey: text(),
    sessionEndsAt: instant(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.userId)],
);

export const oneTimeCodes = pgTable(
  'one_time_codes',
  {
    codeHash: text().primaryKey(),
    purpose: text({ enum: ['login', 'phone', 'email'] }).notNull(),
    openid: text()
      .notNull()
      .references(() => programUsers.openid),
    /** The phone number or e-mail address that the code is exchanged for. */
    sealedValue: text(),
    expiresAt: instant().notNull(),
    usedAt: instant(),
  },
  (table) => [index().on(table.expiresAt)],
);

export const consents = pgTable(
  'consents',
  {
    openid: text()
      .notNull()
      .references(() => programUsers.openid),
    scope: text({ enum: consentScopes }).notNull(),
    givenAt: instant().notNull(),
    withdrawnAt: instant(),
  },
  (table) => [primaryKey({ columns: [table.openid, table.scope] })],
);
