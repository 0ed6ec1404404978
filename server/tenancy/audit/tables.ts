import { index, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { auditActions } from './vocabulary';

/** Names are copied in and nothing is a foreign key, so a row reads the same for ever. */
export const auditLog = pgTable(
  'audit_log',
  {
    id: text().primaryKey(),
    at: instant().notNull(),
    /** Null for what concerns the installation or a person's own account. */
    superappId: text(),
    teamId: text(),
    appid: text(),

    actorType: text({ enum: ['person', 'token', 'system', 'anonymous'] }).notNull(),
    actorId: text(),
    actorName: text(),
    tokenName: text(),
    address: text(),

    action: text({ enum: auditActions }).notNull(),
    targetId: text().notNull(),
    targetName: text().notNull(),
    before: jsonb().$type<Record<string, unknown>>(),
    after: jsonb().$type<Record<string, unknown>>(),
  },
  (table) => [
    index().on(table.superappId, table.at, table.id),
    index().on(table.teamId, table.at, table.id),
    index().on(table.appid, table.at, table.id),
  ],
);
