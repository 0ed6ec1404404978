import { and, desc, eq, notExists } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { withHealth } from '@/server/analytics/usage/program-health';
import type { Queryable } from '@/server/core/db/connect';
import {
  byName,
  byTime,
  filterBy,
  keyset,
  listFields,
  matches,
  type Order,
} from '@/server/core/db/paging';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { listingNeedsReview } from '@/server/publishing/listings/listing-review';
import { shownRollouts } from '@/server/publishing/releases/find-rollout';
import { releases } from '@/server/publishing/releases/tables';
import { suggestVersion } from '@/server/publishing/versions/suggest-version';
import { versions } from '@/server/publishing/versions/tables';
import { inPlace, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { withinPlace } from '@/server/tenancy/access/within-place';
import type { Listing } from '@/server/tenancy/programs/listing';
import { programs } from '@/server/tenancy/programs/tables';
import { programStatuses } from '@/server/tenancy/programs/vocabulary';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { withFailingDeliveries } from '@/server/workflow/deliveries/count-failing';
import { readProposal } from '@/server/workflow/review/proposals';
import { programKinds } from '@/toolchain/report';

const live = alias(versions, 'live');

function latestVersion(db: Queryable) {
  return db
    .select({ id: versions.id, version: versions.version, status: versions.status })
    .from(versions)
    .where(eq(versions.appid, programs.appid))
    .orderBy(desc(versions.id))
    .limit(1)
    .as('latest');
}

/** The latest upload is in progress until its first release, and not again after a rollback. */
function isUnreleased(db: Queryable, { id }: ReturnType<typeof latestVersion>) {
  return notExists(db.select({ id: releases.id }).from(releases).where(eq(releases.versionId, id)));
}

const sortField = z.enum(['name', 'newest', 'oldest']).default('name');

function orderFor(sort: z.output<typeof sortField>): Order {
  if (sort === 'name') return byName(programs.name, programs.appid);
  return byTime(programs.createdAt, programs.appid, sort);
}

export const listPrograms = operation({
  input: z.object({
    placeId: idField,
    status: z.enum(programStatuses).optional(),
    kind: z.enum(programKinds).optional(),
    sort: sortField,
    ...listFields,
  }),
  access: inPlace('view'),
  async run({ platform, db, input, place }) {
    const { appid, name, icon, kind, category, status, createdAt } = programs;
    const paging = keyset(orderFor(input.sort), input);
    const latest = latestVersion(db);

    const rows = await db
      .select({
        appid,
        name,
        icon,
        kind,
        category,
        status,
        createdAt,
        team: { id: teams.id, name: teams.name },
        liveVersion: { id: live.id, version: live.version },
        versionInProgress: { id: latest.id, version: latest.version, status: latest.status },
        pageKey: paging.key,
      })
      .from(programs)
      .innerJoin(teams, eq(teams.id, programs.teamId))
      .leftJoin(live, eq(live.id, programs.liveVersionId))
      .leftJoinLateral(latest, isUnreleased(db, latest))
      .where(
        and(
          withinPlace(programs, place),
          filterBy(status, input.status),
          filterBy(kind, input.kind),
          matches(input.search, name, appid),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    const assessed = await withHealth(platform, place.superappId, rows);
    return paging.page(await withFailingDeliveries(db, place.superappId, assessed));
  },
});

export const getProgram = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ platform, db, program, roles }) {
    const latest = latestVersion(db);

    const proposal = await readProposal<Listing>(db, 'listing', program.appid);

    const related = await db
      .select({
        team: { id: teams.id, name: teams.name },
        superapp: { id: superapps.id, name: superapps.name, sizeLimits: superapps.sizeLimits },
        liveVersion: { id: live.id, version: live.version },
        versionInProgress: { id: latest.id, version: latest.version, status: latest.status },
      })
      .from(programs)
      .innerJoin(teams, eq(teams.id, programs.teamId))
      .innerJoin(superapps, eq(superapps.id, programs.superappId))
      .leftJoin(live, eq(live.id, programs.liveVersionId))
      .leftJoinLateral(latest, isUnreleased(db, latest))
      .where(eq(programs.appid, program.appid));

    return {
      ...only(await withFailingDeliveries(db, program.superappId, [program])),
      ...only(related),
      rollout: (await shownRollouts(db, [program.appid]))[0] ?? null,
      listingNeedsReview: await listingNeedsReview(db, program.appid),
      pendingListing: proposal.pending ?? undefined,
      rejectedListing: proposal.rejected,
      suggestedVersion: await suggestVersion(db, program.appid),
      roles,
      publicUrl: platform.settings.publicUrl,
    };
  },
});
