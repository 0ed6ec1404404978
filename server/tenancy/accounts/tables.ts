import { bigint, boolean, index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';

export const people = pgTable('people', {
  id: text().primaryKey(),
  email: text().notNull().unique(),
  /** When a mailed link or the company's provider showed that the address is this person's. */
  emailProvenAt: instant(),
  name: text().notNull(),
  /** Empty for someone who signs in only through their company. */
  passwordHash: text().notNull(),
  platformAdmin: boolean().notNull().default(false),
  disabledAt: instant(),
  createdAt: instant().notNull(),
});

export const sessions = pgTable(
  'sessions',
  {
    id: text().primaryKey(),
    personId: text()
      .notNull()
      .references(() => people.id),
    address: text().notNull(),
    userAgent: text().notNull(),
    createdAt: instant().notNull(),
    method: text({ enum: ['password', 'company'] })
      .notNull()
      .default('password'),
    /** When the person last proved who they are, if not at `createdAt`. */
    confirmedAt: instant(),
    lastSeenAt: instant().notNull(),
    expiresAt: instant().notNull(),
  },
  (table) => [index().on(table.personId)],
);

/** One-time links: for first-run set-up, to reset a password, and to prove an e-mail address. */
export const accountLinks = pgTable('account_links', {
  tokenHash: text().primaryKey(),
  purpose: text({ enum: ['setup', 'reset', 'proof'] }).notNull(),
  personId: text().references(() => people.id),
  /** Set if the link went to this mailbox and was shown to nobody, so that using it proves the address. */
  mailedTo: text(),
  /** The platform admin who was shown the link. */
  issuedBy: text().references(() => people.id),
  expiresAt: instant().notNull(),
});

export const passwordGuesses = pgTable('password_guesses', {
  key: text().primaryKey(),
  count: integer().notNull(),
  resetsAt: instant().notNull(),
});

export type Person = typeof people.$inferSelect;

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
