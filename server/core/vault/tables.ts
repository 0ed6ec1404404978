import { integer, pgTable, text } from 'drizzle-orm/pg-core';

/** One row: the installation's root key, encrypted under the master key. */
export const vaultRoot = pgTable('vault_root', {
  id: integer().primaryKey(),
  sealedKey: text().notNull(),
});
