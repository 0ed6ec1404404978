import { sql } from 'drizzle-orm';
import {
  boolean,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uniqueIndex,
} from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { devicePlatforms } from '@/server/core/telemetry/vocabulary';
import { versions } from '@/server/publishing/versions/tables';
import { people } from '@/server/tenancy/accounts/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { rolloutStates, type Schedule, sides, type Verdict } from './vocabulary';

export const releases = pgTable(
  'releases',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    number: integer().notNull(),
    versionId: text()
      .notNull()
      .references(() => versions.id),
    /** A `stage` reaches only some devices. A `halt` gives them the live version again. */
    kind: text({ enum: ['release', 'rollback', 'stage', 'halt'] }).notNull(),
    releasedBy: text().references(() => people.id),
    createdAt: instant().notNull(),
    /** Set when a rollback undid it. No device gets it again, not even one with an old container. */
    revertedAt: instant(),
  },
  (table) => [unique().on(table.appid, table.number), index().on(table.versionId)],
);

/** The bundles that anyone may download. */
export const releasedBundles = pgTable(
  'released_bundles',
  {
    appid: text()
      .notNull()
      .references(() => programs.appid),
    hash: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.appid, table.hash] })],
);

export const rollouts = pgTable(
  'rollouts',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    versionId: text()
      .notNull()
      .references(() => versions.id),
    version: text().notNull(),
    /** The version that it is compared with, and that devices return to. */
    liveVersion: text().notNull(),
    releaseNumber: integer().notNull(),
    state: text({ enum: rolloutStates }).notNull(),

    percent: doublePrecision().notNull(),
    /** Empty means all. */
    platforms: text({ enum: devicePlatforms }).array().notNull(),
    /** The higher of the one asked for and the one that the version needs. */
    minContainerVersion: text().notNull(),
    /** Whether a platform or container version was asked for. */
    isTargeted: boolean().notNull(),
    /** Device ids that get the version whatever the percentage. */
    testers: text().array().notNull(),

    /** Each percentage so far, with when it began in milliseconds. */
    stages: jsonb().$type<{ percent: number; at: number }[]>().notNull(),
    schedule: jsonb().$type<Schedule>(),
    nextStepAt: instant(),

    verdict: jsonb().$type<Verdict>().notNull(),
    /** Null when the gate halted it. */
    haltedBy: text(),
    haltNote: text(),
    startedAt: instant().notNull(),
    stoppedAt: instant(),
  },
  (table) => [uniqueIndex().on(table.appid).where(sql`state <> 'ended'`)],
);

export type Rollout = typeof rollouts.$inferSelect;

const ofRollout = () =>
  text()
    .notNull()
    .references(() => rollouts.id);

/** What the gate has counted of one signed-in user on one side. Deleted when the rollout stops. */
export const rolloutUsers = pgTable(
  'rollout_users',
  {
    rolloutId: ofRollout(),
    /** The user's pseudonym and the side. */
    name: text().notNull(),
    record: jsonb().notNull(),
  },
  (table) => [primaryKey({ columns: [table.rolloutId, table.name] })],
);

export const rolloutTallies = pgTable(
  'rollout_tallies',
  {
    rolloutId: ofRollout(),
    measure: text({ enum: ['launch', 'crash', 'download', 'cached'] }).notNull(),
    stratum: text().notNull(),
    side: text({ enum: sides }).notNull(),
    /** For a launch or crash, the band of the launch's ordinal; for a start, of its duration. */
    band: integer().notNull(),
    count: integer().notNull(),
  },
  ({ rolloutId, measure, stratum, side, band }) => [
    primaryKey({ columns: [rolloutId, measure, stratum, side, band] }),
  ],
);

export type Tally = Omit<typeof rolloutTallies.$inferSelect, 'rolloutId'>;
