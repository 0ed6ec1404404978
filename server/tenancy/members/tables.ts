import { boolean, index, pgTable, text, unique } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { roles } from '@/server/tenancy/access/roles';
import { people } from '@/server/tenancy/accounts/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';

/** A role in a superapp itself has no team. */
function roleInPlace() {
  return {
    id: text().primaryKey(),
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    teamId: text().references(() => teams.id),
    role: text({ enum: roles }).notNull(),
    createdAt: instant().notNull(),
  };
}

export const memberships = pgTable(
  'memberships',
  {
    ...roleInPlace(),
    personId: text()
      .notNull()
      .references(() => people.id),
  },
  (table) => [
    unique().on(table.personId, table.superappId, table.teamId).nullsNotDistinct(),
    index().on(table.superappId, table.teamId),
  ],
);

export const invitations = pgTable(
  'invitations',
  {
    ...roleInPlace(),
    email: text().notNull(),
    tokenHash: text().notNull().unique(),
    /** Whether the inviter was shown the link. If so, having it does not prove the address. */
    linkShown: boolean().notNull().default(true),
    invitedBy: text()
      .notNull()
      .references(() => people.id),
    expiresAt: instant().notNull(),
  },
  (table) => [unique().on(table.superappId, table.teamId, table.email).nullsNotDistinct()],
);
