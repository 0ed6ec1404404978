import { index, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { tokenScopes } from '@/server/tenancy/access/roles';
import { people } from '@/server/tenancy/accounts/tables';
import { programs } from '@/server/tenancy/programs/tables';

export const apiTokens = pgTable(
  'api_tokens',
  {
    id: text().primaryKey(),
    name: text().notNull(),
    tokenHash: text().notNull().unique(),
    /** The last characters, by which a person tells their tokens apart. */
    hint: text().notNull(),
    scopes: text({ enum: tokenScopes }).array().notNull(),
    createdBy: text()
      .notNull()
      .references(() => people.id),
    /** Null for a token that acts for the person who made it. */
    appid: text().references(() => programs.appid),
    createdAt: instant().notNull(),
    expiresAt: instant(),
    lastUsedAt: instant(),
  },
  (table) => [index().on(table.createdBy), index().on(table.appid)],
);
