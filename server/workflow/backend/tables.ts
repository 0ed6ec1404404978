import { pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { superapps } from '@/server/tenancy/superapps/tables';

export const backendSettings = pgTable('backend_settings', {
  superappId: text()
    .primaryKey()
    .references(() => superapps.id),
  /** With no final slash. The protocol's paths are added to it. */
  url: text(),
  /** For phone numbers that the backend gives without one. */
  callingCode: text(),
  /** What a program's QR code opens. The AppID, page and scene are added as its query. */
  launchLink: text(),
  /** When a connection test last passed at this address. */
  testedAt: instant(),
});
