import { and, eq, inArray, isNotNull, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import { byName, keyset, listFields, matches } from '@/server/core/db/paging';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { isWaitingIn } from '@/server/publishing/submissions/claims';
import { inSuperapp, platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { memberships } from '@/server/tenancy/members/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { countOtherRequests } from '@/server/workflow/review/count-requests';
import { requests } from '@/server/workflow/review/tables';
import { typesDecidedBy } from '@/server/workflow/review/vocabulary';

export const getSuperapp = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('view'),
  async run({ platform: { settings }, superapp: { applicationCode, ...superapp }, roles }) {
    return {
      ...superapp,
      roles,
      publicUrl: settings.publicUrl,
      applicationLink: applicationCode && settings.publicUrl + paths.application(applicationCode),
    };
  },
});

/** The figures on a superapp's home page and in its set-up checklist. */
export const summariseSuperapp = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('view'),
  async run({ db, superapp: { id }, roles }) {
    const ofPrograms = eq(programs.superappId, id);
    const ofStaff = and(eq(memberships.superappId, id), isNull(memberships.teamId));

    const counts = {
      inReview: db.$count(requests, and(isWaitingIn(id), eq(requests.type, 'version'))),
      waiting: db.$count(requests, isWaitingIn(id)),
      toDecide: db.$count(
        requests,
        and(isWaitingIn(id), inArray(requests.type, typesDecidedBy(roles))),
      ),
      teams: db.$count(teams, and(eq(teams.superappId, id), eq(teams.status, 'admitted'))),
      members: db.$count(memberships, ofStaff),
      reviewers: db.$count(memberships, and(ofStaff, eq(memberships.role, 'reviewer'))),
      programs: db.$count(programs, ofPrograms),
      livePrograms: db.$count(programs, and(ofPrograms, eq(programs.status, 'live'))),
      releasedPrograms: db.$count(programs, and(ofPrograms, isNotNull(programs.liveVersionId))),
    };
    const [rows, otherRequests] = await Promise.all([
      db.select(counts).from(superapps).where(eq(superapps.id, id)),
      countOtherRequests(db, id, roles),
    ]);

    return { ...only(rows), otherRequests };
  },
});

export const listSuperapps = operation({
  input: z.object(listFields),
  access: platformAdmin,
  async run({ db, input }) {
    const { id, name, timeZone, createdAt } = superapps;
    const paging = keyset(byName(name, id), input);

    const rows = await db
      .select({
        id,
        name,
        timeZone,
        createdAt,
        admins: db.$count(
          memberships,
          and(eq(memberships.superappId, id), eq(memberships.role, 'admin')),
        ),
        teams: db.$count(teams, eq(teams.superappId, id)),
        programs: db.$count(programs, eq(programs.superappId, id)),
        pageKey: paging.key,
      })
      .from(superapps)
      .where(and(matches(input.search, name), paging.where))
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});
