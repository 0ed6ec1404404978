import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import { newId } from '@/server/core/db/ids';
import { idField, reasonField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { reviseProgram } from '@/server/publishing/releases/revise-program';
import { guardOf, lookUpProgram, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { lockSuperapp } from '@/server/tenancy/superapps/superapp-row';
import {
  askForGrant,
  type GrantKind,
  revokeGrant,
  settleGrant,
} from '@/server/workflow/review/grants';
import { openRequest } from '@/server/workflow/review/open-request';
import type { RequestKind } from '@/server/workflow/review/request-kind';
import { readRestrictedApis } from './api-policy';
import { apiNameField } from './restrict-api';
import { apiGrants } from './tables';

export const requestApi = operation({
  input: z.object({ appid: idField, name: apiNameField, reason: reasonField }),
  access: onProgram('program.edit'),
  run: ({ input: { appid, name, reason }, program, transact }) =>
    transact(async (write) => {
      // Or the restriction could be lifted between this look and the request.
      await lockSuperapp(write, program.superappId);

      const api = (await readRestrictedApis(write.tx, program.superappId)).find(
        (one) => one.name === name,
      );
      if (!api) throw new Refusal('conflict.not_restricted', { name });

      const grantId = await askForGrant(write, grants, newId('grant'), { appid, api: name });
      if (!grantId) throw new Refusal('conflict.already_asked', { name });

      const { requestId } = await openRequest(write, program, {
        type: 'api',
        subjectId: grantId,
        title: `${program.name}: ${name}`,
        note: reason,
        snapshot: { api: name, description: api.description },
      });
      return { grantId, requestId };
    }),
});

const grants = {
  type: 'api',
  table: apiGrants,
  path: (appid) => paths.development(appid, 'apis'),
  // It counts at once, for the versions that devices already have too.
  changed: reviseProgram,
} satisfies GrantKind;

export const apiReview: RequestKind = {
  subjectPath: (request) => grants.path(request.appid ?? ''),
  settle: (write, request, outcome) => settleGrant(write, grants, request, outcome),
};

const onGrant = guardOf(async (db, input: { grantId: string }) => {
  const [row] = await db.select().from(apiGrants).where(eq(apiGrants.id, input.grantId));
  const grant = found(row);
  return { api: grant.api, ...(await lookUpProgram(db, grant)) };
});

export const revokeApi = operation({
  input: z.object({ grantId: idField, reason: reasonField }),
  access: onGrant('policy.manage'),
  run: ({ input: { grantId: id, reason }, program, api: name, transact }) =>
    transact((write) => {
      return revokeGrant(write, grants, { id, program, title: `${program.name}: ${name}`, reason });
    }),
});
