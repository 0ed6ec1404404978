import { index, integer, jsonb, pgSequence, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { programUsers } from '@/server/devices/login/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { type TemplateField, templateKinds } from './vocabulary';

/** The kinds of message that a superapp lets its programs send. */
export const libraryTemplates = pgTable(
  'library_templates',
  {
    id: text().primaryKey(),
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    title: text().notNull(),
    kind: text({ enum: templateKinds }).notNull(),
    fields: jsonb().$type<TemplateField[]>().notNull(),
    createdAt: instant().notNull(),
    retiredAt: instant(),
  },
  (table) => [index().on(table.superappId)],
);

export const programTemplates = pgTable(
  'program_templates',
  {
    /** The `template_id` of a send. */
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    libraryId: text()
      .notNull()
      .references(() => libraryTemplates.id),
    fields: jsonb().$type<TemplateField[]>().notNull(),
    /** When the program sends it, as the consent sheet tells the user. */
    purpose: text().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.appid), index().on(table.libraryId)],
);

export const subscriptions = pgTable(
  'subscriptions',
  {
    templateId: text()
      .notNull()
      .references(() => programTemplates.id, { onDelete: 'cascade' }),
    openid: text()
      .notNull()
      .references(() => programUsers.openid),
    /** Messages still allowed. A long-term consent is not used up. */
    remaining: integer().notNull(),
    answeredAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.templateId, table.openid] })],
);

export const messageNumbers = pgSequence('message_numbers');
