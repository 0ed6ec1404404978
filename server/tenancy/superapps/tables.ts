import { boolean, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import type { SizeLimits } from '@/toolchain/report';

export const superapps = pgTable('superapps', {
  id: text().primaryKey(),
  name: text().notNull(),
  timeZone: text().notNull(),
  sizeLimits: jsonb().$type<SizeLimits>().notNull(),
  /** In the public link through which teams apply. It grants nothing. Null closes applications. */
  applicationCode: text().unique(),
  domainsNeedApproval: boolean().notNull().default(false),
  /** Added to each program's own revision, so that one row revises all their manifests. */
  policyRevision: integer().notNull().default(0),
  createdAt: instant().notNull(),
});
