import { boolean, index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { locales } from '@/messages/locales';
import { instant } from '@/server/core/db/columns';
import { people } from '@/server/tenancy/accounts/tables';
import { mailCauses, mailKinds, mailStatuses } from './vocabulary';

export const mails = pgTable(
  'mails',
  {
    id: text().primaryKey(),
    kind: text({ enum: mailKinds }).notNull(),
    recipient: text().notNull(),
    /** Encrypted, since it may hold a one-time link, and erased once the mail is sent or skipped. */
    sealedContent: text(),
    status: text({ enum: mailStatuses }).notNull(),
    failures: integer().notNull().default(0),
    /** Why the last attempt failed, in the SMTP server's or the client's words. */
    problem: text(),
    /** The kind of that problem, where it is a known one. */
    cause: text({ enum: mailCauses }),
    createdAt: instant().notNull(),
    sentAt: instant(),
  },
  (table) => [index().on(table.status, table.id), index().on(table.createdAt)],
);

/** A person without a row gets notifications, in the installation's language. */
export const mailPreferences = pgTable('mail_preferences', {
  personId: text()
    .primaryKey()
    .references(() => people.id),
  notifications: boolean().notNull(),
  locale: text({ enum: locales }).notNull(),
});

export type Mail = typeof mails.$inferSelect;
