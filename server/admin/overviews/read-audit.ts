import { and, eq, getTableColumns, gte, isNull, like, lt, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { itemRevisions, items } from '@/server/commerce/items/tables';
import { csvOfPages } from '@/server/core/csv/write-csv';
import type { Queryable } from '@/server/core/db/connect';
import { ageSort, byTime, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField, instantField } from '@/server/core/errors/fields';
import { inPlace, platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { withinPlace } from '@/server/tenancy/access/within-place';
import { auditLog } from '@/server/tenancy/audit/tables';
import { auditActions, auditEntities } from '@/server/tenancy/audit/vocabulary';
import { programs } from '@/server/tenancy/programs/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { nameItems } from './name-audited-items';

const filterInput = z.object({
  ...listFields,
  entity: z.enum(auditEntities).optional(),
  action: z.enum(auditActions).optional(),
  actorId: idField.optional(),
  appid: idField.optional(),
  from: instantField.optional(),
  /** Exclusive. */
  to: instantField.optional(),
  sort: ageSort.default('newest'),
});

type Filter = z.output<typeof filterInput>;

async function readAudit(db: Queryable, scope: SQL, filter: Filter) {
  const paging = keyset(byTime(auditLog.at, auditLog.id, filter.sort), filter);

  const rows = await db
    .select({
      ...getTableColumns(auditLog),
      teamName: teams.name,
      programName: programs.name,
      itemName: itemRevisions.name,
      pageKey: paging.key,
    })
    .from(auditLog)
    .leftJoin(teams, eq(teams.id, auditLog.teamId))
    .leftJoin(programs, eq(programs.appid, auditLog.appid))
    .leftJoin(items, eq(items.id, auditLog.targetId))
    .leftJoin(itemRevisions, eq(itemRevisions.id, items.latestRevisionId))
    .where(
      and(
        scope,
        filter.entity && like(auditLog.action, `${filter.entity}.%`),
        filterBy(auditLog.action, filter.action),
        filterBy(auditLog.actorId, filter.actorId),
        filterBy(auditLog.appid, filter.appid),
        filter.from && gte(auditLog.at, filter.from),
        filter.to && lt(auditLog.at, filter.to),
        matches(
          filter.search,
          auditLog.actorName,
          auditLog.targetName,
          auditLog.action,
          itemRevisions.name,
        ),
        paging.where,
      ),
    )
    .orderBy(...paging.orderBy)
    .limit(paging.limit);
  return paging.page(await nameItems(db, rows));
}

function auditCsv(db: Queryable, scope: SQL, filter: Filter) {
  return csvOfPages((cursor) => readAudit(db, scope, { ...filter, cursor, limit: 1000 }), {
    time: (row) => row.at.toISOString(),
    actor: (row) => row.actorName ?? row.actorType,
    actor_id: (row) => row.actorId,
    token: (row) => row.tokenName,
    address: (row) => row.address,
    action: (row) => row.action,
    target: (row) => row.targetName,
    target_id: (row) => row.targetId,
    appid: (row) => row.appid,
    before: (row) => row.before && JSON.stringify(row.before),
    after: (row) => row.after && JSON.stringify(row.after),
    program: (row) => row.programName,
    item: (row) => row.itemName ?? row.listedItemNames.join(', '),
  });
}

const placeFilterInput = filterInput.extend({ placeId: idField });

export const listAudit = operation({
  input: placeFilterInput,
  access: inPlace('audit.read'),
  run: ({ db, input, place }) => readAudit(db, withinPlace(auditLog, place), input),
});

export const exportAudit = operation({
  input: placeFilterInput,
  access: inPlace('audit.read'),
  run: async ({ db, input, place }) => auditCsv(db, withinPlace(auditLog, place), input),
});

export const listPlatformAudit = operation({
  input: filterInput,
  access: platformAdmin,
  run: ({ db, input }) => readAudit(db, isNull(auditLog.superappId), input),
});

export const exportPlatformAudit = operation({
  input: filterInput,
  access: platformAdmin,
  run: async ({ db, input }) => auditCsv(db, isNull(auditLog.superappId), input),
});
