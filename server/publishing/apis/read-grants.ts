import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { byAge, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { inSuperapp, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { requests } from '@/server/workflow/review/tables';
import { readRestrictedApis } from './api-policy';
import { apiGrants } from './tables';
import { grantStatuses } from './vocabulary';

const { id, api, status, reason, updatedAt } = apiGrants;
const grantColumns = { id, api, status, reason, updatedAt, pendingRequestId: requests.id };
const isPendingRequest = and(eq(requests.subjectId, id), eq(requests.status, 'pending'));

/** Each restricted API, with where this program stands. */
export const getProgramApis = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ db, program }) {
    const grants = await db
      .select(grantColumns)
      .from(apiGrants)
      .leftJoin(requests, isPendingRequest)
      .where(eq(apiGrants.appid, program.appid));

    return (await readRestrictedApis(db, program.superappId)).map((restricted) => ({
      ...restricted,
      grant: grants.find((grant) => grant.api === restricted.name) ?? null,
    }));
  },
});

export const listGrants = operation({
  input: z.object({ superappId: idField, status: z.enum(grantStatuses).optional(), ...listFields }),
  access: inSuperapp('view'),
  async run({ db, input }) {
    const paging = keyset(byAge(id), input);

    const rows = await db
      .select({
        ...grantColumns,
        appid: programs.appid,
        programName: programs.name,
        pageKey: paging.key,
      })
      .from(apiGrants)
      .innerJoin(programs, eq(programs.appid, apiGrants.appid))
      .leftJoin(requests, isPendingRequest)
      .where(
        and(
          eq(programs.superappId, input.superappId),
          filterBy(status, input.status),
          matches(input.search, api, programs.name),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});
