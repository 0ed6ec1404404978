import { and, desc, eq, notExists } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { inPlace, onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { withinPlace } from '@/server/access/within-place';
import { withHealth } from '@/server/analytics/program-health';
import type { Queryable } from '@/server/db/connect';
import {
  byName,
  byTime,
  filterBy,
  keyset,
  listFields,
  matches,
  type Order,
} from '@/server/db/paging';
import { only } from '@/server/db/rows';
import { withFailingDeliveries } from '@/server/deliveries/count-failing';
import { listingNeedsReview } from '@/server/listings/listing-review';
import type { Listing } from '@/server/programs/listing';
import { programs } from '@/server/programs/tables';
import { programStatuses } from '@/server/programs/vocabulary';
import { idField } from '@/server/refusals/fields';
import { releases } from '@/server/releases/tables';
import { readProposal } from '@/server/review/proposals';
import { shownRollouts } from '@/server/rollouts/find-rollout';
import { superapps } from '@/server/superapps/tables';
import { teams } from '@/server/teams/tables';
import { suggestVersion } from '@/server/versions/suggest-version';
import { versions } from '@/server/versions/tables';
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
