import { index, pgTable, text } from 'drizzle-orm/pg-core';
import { tokenScopes } from '@/server/access/roles';
import { people } from '@/server/accounts/tables';
import { instant } from '@/server/db/columns';
import { programs } from '@/server/programs/tables';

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
