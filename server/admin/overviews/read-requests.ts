import { and, eq, inArray, or } from 'drizzle-orm';
import { z } from 'zod';
import { ageSort, byTime, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { submissions } from '@/server/publishing/submissions/tables';
import { riskLevels } from '@/server/publishing/submissions/vocabulary';
import { versions } from '@/server/publishing/versions/tables';
import { inPlace } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { withinPlace } from '@/server/tenancy/access/within-place';
import { people } from '@/server/tenancy/accounts/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { onRequest } from '@/server/workflow/review/on-request';
import { requestsAbout } from '@/server/workflow/review/request-view';
import { mustStandAside } from '@/server/workflow/review/settle-request';
import { requests } from '@/server/workflow/review/tables';
import { requestStatuses, requestTypes, typesDecidedBy } from '@/server/workflow/review/vocabulary';

export const listRequests = operation({
  input: z.object({
    placeId: idField,
    status: z.enum(requestStatuses).optional(),
    type: z.enum(requestTypes).optional(),
    /** Only the types that the caller may decide. */
    decider: z.literal('me').optional(),
    sort: ageSort.default('oldest'),
    ...listFields,
  }),
  access: inPlace('view'),
  async run({ db, input, place, roles }) {
    const { id, type, title, status, appid, createdAt, settledAt } = requests;
    const paging = keyset(byTime(createdAt, id, input.sort), input);

    // Found once, and not again for each of their requests.
    const namedTeams = db
      .select({ id: teams.id })
      .from(teams)
      .where(and(eq(teams.superappId, place.superappId), matches(input.search, teams.name)));
    const isFound = or(matches(input.search, title), inArray(requests.teamId, namedTeams));

    const rows = await db
      .select({
        id,
        type,
        title,
        status,
        appid,
        createdAt,
        settledAt,
        teamName: teams.name,
        requestedBy: people.name,
        programName: programs.name,
        icon: programs.icon,
        /** Of a version's checks; null for other requests. */
        warningCount: versions.warningCount,
        riskRank: submissions.riskRank,
        pageKey: paging.key,
      })
      .from(requests)
      .innerJoin(teams, eq(teams.id, requests.teamId))
      .leftJoin(submissions, eq(submissions.requestId, id))
      .leftJoin(people, eq(people.id, requests.requestedBy))
      .leftJoin(programs, eq(programs.appid, appid))
      .leftJoin(versions, eq(versions.id, requests.subjectId))
      .where(
        and(
          withinPlace(requests, place),
          filterBy(status, input.status),
          filterBy(type, input.type),
          input.decider && inArray(type, typesDecidedBy(roles)),
          input.search ? isFound : undefined,
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(
      rows.map(({ riskRank, ...row }) => ({ ...row, risk: riskLevels[riskRank ?? -1] ?? null })),
    );
  },
});

export const getRequest = operation({
  input: z.object({ requestId: idField }),
  access: onRequest('view'),
  async run({ platform, db, request, roles, personId }) {
    const { superappId, appid, type, subjectId, title, snapshot } = request;
    const kind = platform.registries.requestKinds[type];
    const isWaiting = request.status === 'pending';
    const facts = (isWaiting && (await kind.facts?.(db, request))) || {};
    const obstacle = isWaiting ? await kind.obstacle?.(db, request) : null;
    const history = await requestsAbout(db, subjectId);
    const later = history.filter((entry) => entry.id > request.id);
    const team = only(await db.select().from(teams).where(eq(teams.id, request.teamId)));

    return {
      ...only(history.filter((entry) => entry.id === request.id)),
      superappId,
      appid,
      type,
      subjectId,
      title,
      snapshot: kind.facts ? { ...snapshot, ...facts } : snapshot,
      /** The part of the snapshot that can still change. An approval may name it as `expected.facts`. */
      facts,
      obstacle: obstacle?.inEveryLanguage() ?? null,
      team: { id: team.id, name: team.name },
      subjectPath: kind.subjectPath(request),
      earlier: history.filter((entry) => entry.id < request.id),
      /** The newest request about the same thing, if this one was withdrawn before it. */
      replacedBy: request.status === 'withdrawn' ? (later.at(-1)?.id ?? null) : null,
      roles,
      mustStandAside: await mustStandAside(db, request, personId),
    };
  },
});
