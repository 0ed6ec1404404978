import { index, integer, pgTable, primaryKey, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import { requests } from '@/server/workflow/review/tables';
import { complaintCategories } from './vocabulary';

const appid = () =>
  text()
    .notNull()
    .references(() => programs.appid);

/** A user's latest rating of a program. The openid is never shown. */
export const ratings = pgTable(
  'ratings',
  {
    id: text().primaryKey(),
    appid: appid(),
    openid: text().notNull(),
    stars: integer().notNull(),
    text: text().notNull(),
    /** The one that the user ran. */
    version: text().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [
    uniqueIndex().on(table.appid, table.openid),
    index().on(table.appid, table.id),
    index().on(table.appid, table.createdAt),
  ],
);

/** So that the catalog never counts ratings. */
export const ratingCounts = pgTable(
  'rating_counts',
  { appid: appid(), stars: integer().notNull(), count: integer().notNull() },
  (table) => [primaryKey({ columns: [table.appid, table.stars] })],
);

export const complaints = pgTable(
  'complaints',
  {
    id: text().primaryKey(),
    appid: appid(),
    openid: text().notNull(),
    /** The case in the inbox that it belongs to. */
    requestId: text()
      .notNull()
      .references(() => requests.id),
    category: text({ enum: complaintCategories }).notNull(),
    text: text().notNull(),
    version: text().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [
    index().on(table.appid, table.id),
    index().on(table.appid, table.openid),
    index().on(table.requestId, table.id),
  ],
);
