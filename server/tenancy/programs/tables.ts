import { sql } from 'drizzle-orm';
import { index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { instant, money } from '@/server/core/db/columns';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { programKinds } from '@/toolchain/report';
import { ageRatings, categories, programStatuses } from './vocabulary';

export const programs = pgTable(
  'programs',
  {
    appid: text().primaryKey(),
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    teamId: text()
      .notNull()
      .references(() => teams.id),
    kind: text({ enum: programKinds }).notNull(),

    name: text().notNull(),
    /** A blob's name. */
    icon: text(),
    description: text().notNull().default(''),
    category: text({ enum: categories }),
    ageRating: text({ enum: ageRatings }),
    languages: text().array().notNull().default([]),

    liveVersionId: text(),
    /** The latest release's number. */
    releaseNumber: integer().notNull().default(0),
    /** Set by a restore. Devices may hold lost releases' numbers, so they are offered none below this. */
    releaseNumberFloor: integer().notNull().default(0),
    /** Rises with every change that a device must learn of. */
    revision: integer().notNull().default(0),
    takenDownAt: instant(),
    suspendedAt: instant(),
    suspensionReason: text(),
    status: text({ enum: programStatuses })
      .notNull()
      .generatedAlwaysAs(
        sql`case when suspended_at is not null then 'suspended' when taken_down_at is not null then 'taken_down' when live_version_id is not null then 'live' else 'draft' end`,
      ),

    /** What it costs once to own the program. Null is free. */
    price: money(),
    priceCurrency: text(),

    secretFrozenAt: instant(),
    /** Addresses and ranges from which its backend may call. Empty allows all. */
    ipAllowlist: text().array().notNull().default([]),
    createdAt: instant().notNull(),
  },
  (table) => [
    index().on(table.superappId, table.name, table.appid),
    index().on(table.superappId, table.createdAt, table.appid),
    index().on(table.teamId),
  ],
);

export type Program = typeof programs.$inferSelect;
