import { boolean, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { people } from '@/server/tenancy/accounts/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { requests } from '@/server/workflow/review/tables';
import { expediteStatuses, lanes, type RiskReason, riskLevels } from './vocabulary';

/** What a request to review a version has beyond any other request. */
export const submissions = pgTable('submissions', {
  requestId: text()
    .primaryKey()
    .references(() => requests.id),
  sealedTestAccount: text(),
  /** Set when the team wants it released on approval. */
  releasePercent: integer(),
  /** Why that release did not happen, in each language. */
  releaseProblem: jsonb().$type<Record<'en' | 'zh-CN', string>>(),
  /** The queue's order, before age. */
  lane: integer().notNull().default(lanes.usual),
  expediteStatus: text({ enum: expediteStatuses }),
  expediteReason: text(),
  claimedBy: text().references(() => people.id),
  claimedUntil: instant(),
  /** An index into `riskLevels`, or one past them until it has been assessed. */
  riskRank: integer().notNull().default(riskLevels.length),
  riskReasons: jsonb().$type<RiskReason[]>().notNull().default([]),
  ticked: jsonb().$type<string[]>().notNull().default([]),
  rejectionReasons: jsonb().$type<string[]>().notNull().default([]),
});

export type Submission = typeof submissions.$inferSelect;

/** A superapp has a row once it has changed a default. */
export const reviewPolicies = pgTable('review_policies', {
  superappId: text()
    .primaryKey()
    .references(() => superapps.id),
  targetHours: integer().notNull(),
  claimMinutes: integer().notNull(),
  approvesRoutineUpdates: boolean().notNull(),
  /** An update whose text or pictures changed still counts as routine. */
  approvesContentChanges: boolean().notNull().default(false),
  requiresChecklist: boolean().notNull(),
  checklist: jsonb().$type<string[]>().notNull(),
  reasons: jsonb().$type<string[]>().notNull(),
});
