import { bigint, boolean, index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { people } from '@/server/accounts/tables';
import { instant } from '@/server/db/columns';

const person = () =>
  text()
    .notNull()
    .references(() => people.id);

/** One row, once a platform admin has changed a default. */
export const signInPolicy = pgTable('sign_in_policy', {
  id: integer().primaryKey(),
  requiresTwoFactor: boolean().notNull(),
  requiresCompanySignIn: boolean().notNull(),
});

export const authenticators = pgTable('authenticators', {
  personId: person().primaryKey(),
  sealedSecret: text().notNull(),
  /** Null until the person has shown that their app has the secret. */
  enabledAt: instant(),
  /** The time step of the last code that was taken. No code is taken twice. */
  lastStep: bigint({ mode: 'number' }).notNull().default(0),
});

export const recoveryCodes = pgTable(
  'recovery_codes',
  { personId: person(), codeHash: text().notNull() },
  (table) => [primaryKey({ columns: [table.personId, table.codeHash] })],
);

/** A person as the company's identity provider knows them. An e-mail address can change hands. */
export const companyIdentities = pgTable(
  'company_identities',
  {
    issuer: text().notNull(),
    subject: text().notNull(),
    personId: person(),
    createdAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.issuer, table.subject] }), index().on(table.personId)],
);
