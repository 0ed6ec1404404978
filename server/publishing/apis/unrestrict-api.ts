import { and, eq } from 'drizzle-orm';
import { paths } from '@/server/core/console-paths';
import { found, Refusal } from '@/server/core/errors/refusal';
import { authenticated } from '@/server/tenancy/access/authorise';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import { revisePolicy } from '@/server/tenancy/superapps/revise-policy';
import { settleRequest } from '@/server/workflow/review/settle-request';
import { requests } from '@/server/workflow/review/tables';
import { readRestrictedApis } from './api-policy';
import { apiInput } from './restrict-api';
import { apiGrants, restrictedApis } from './tables';

/** Nothing is left to decide, and each team is told that it may go ahead. */
async function closeRequestsFor(write: Write, superappId: string, name: string): Promise<void> {
  const waiting = await write.tx
    .select({ request: requests })
    .from(requests)
    .innerJoin(apiGrants, eq(apiGrants.id, requests.subjectId))
    .where(
      and(
        eq(requests.superappId, superappId),
        eq(requests.status, 'pending'),
        eq(apiGrants.api, name),
      ),
    )
    .for('no key update', { of: requests });

  for (const { request } of waiting) {
    await settleRequest(write, request.id, 'withdrawn', '');
    await notify(write, await findHolders(write.tx, request, 'program.edit'), {
      type: 'api_unrestricted',
      params: { title: request.title, by: authenticated(write.actor).name },
      path: paths.development(request.appid ?? '', 'apis'),
      subjectId: request.subjectId,
    });
  }
}

/** Grants are kept, and count again if the API is restricted again. */
export const unrestrictApi = operation({
  input: apiInput,
  access: inSuperapp('policy.manage'),
  run: ({ input: { superappId, name }, tenancy, transact }) =>
    transact(async (write) => {
      await revisePolicy(write, superappId);

      const api = found(
        (await readRestrictedApis(write.tx, superappId)).find((one) => one.name === name),
      );
      if (api.always) throw new Refusal('conflict.always_restricted', { name });

      await write.tx
        .delete(restrictedApis)
        .where(and(eq(restrictedApis.superappId, superappId), eq(restrictedApis.name, name)));
      await closeRequestsFor(write, superappId, name);
      await write.audit({ action: 'api.unrestrict', tenancy, target: { id: name, name } });
    }),
});
