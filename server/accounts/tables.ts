import { boolean, index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/db/columns';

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
