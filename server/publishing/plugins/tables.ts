import { index, pgTable, primaryKey, text, unique } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { grantStatuses } from '@/server/publishing/apis/vocabulary';
import { versions } from '@/server/publishing/versions/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';

const programId = () =>
  text()
    .notNull()
    .references(() => programs.appid);

const versionId = () =>
  text()
    .notNull()
    .references(() => versions.id);

/** Whether a program may use a plug-in. */
export const pluginUses = pgTable(
  'plugin_uses',
  {
    id: text().primaryKey(),
    appid: programId(),
    pluginId: programId(),
    status: text({ enum: grantStatuses }).notNull(),
    /** Why it was refused or revoked. */
    reason: text(),
    updatedAt: instant().notNull(),
  },
  (table) => [unique().on(table.appid, table.pluginId), index().on(table.pluginId)],
);

/** What a version's ranges came to when it was uploaded. A row never changes. */
export const pluginPins = pgTable(
  'plugin_pins',
  {
    versionId: versionId(),
    /** The plug-in's name in app.json. */
    alias: text().notNull(),
    range: text().notNull(),
    pluginVersionId: versionId(),
  },
  (table) => [
    primaryKey({ columns: [table.versionId, table.alias] }),
    index().on(table.pluginVersionId),
  ],
);

/** A plug-in's version is off the air while it has a row. Neither side undoes the other's. */
export const pluginTakedowns = pgTable(
  'plugin_takedowns',
  {
    versionId: versionId(),
    side: text({ enum: ['team', 'admin'] }).notNull(),
    reason: text().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.versionId, table.side] })],
);

/** The APIs that a superapp's plug-ins may call. Without a row, the default list holds. */
export const pluginPolicies = pgTable('plugin_policies', {
  superappId: text()
    .primaryKey()
    .references(() => superapps.id),
  apis: text().array().notNull(),
});
