import { and, eq, notInArray } from 'drizzle-orm';
import { z } from 'zod';
import { authenticated } from '@/server/access/authorise';
import { guardOf, lookUpProgram, onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { paths } from '@/server/console-paths';
import { newId } from '@/server/db/ids';
import { findHolders } from '@/server/members/find-holders';
import { notify } from '@/server/notifications/notify';
import { reviseProgram } from '@/server/programs/revise-program';
import { idField, reasonField } from '@/server/refusals/fields';
import { found, Refusal } from '@/server/refusals/refusal';
import { openRequest } from '@/server/review/open-request';
import type { RequestKind } from '@/server/review/request-kind';
import { readRestrictedApis } from './api-policy';
import { apiNameField } from './restrict-api';
import { apiGrants } from './tables';

export const requestApi = operation({
  input: z.object({ appid: idField, name: apiNameField, reason: reasonField }),
  access: onProgram('program.edit'),
  run: ({ input: { appid, name, reason }, program, transact }) =>
    transact(async (write) => {
      const api = (await readRestrictedApis(write.tx, program.superappId)).find(
        (one) => one.name === name,
      );
      if (!api) throw new Refusal('conflict.not_restricted', { name });

      const asked = { status: 'pending' as const, reason: null, updatedAt: write.now };
      const [grant] = await write.tx
        .insert(apiGrants)
        .values({ ...asked, id: newId('grant'), appid, api: name })
        .onConflictDoUpdate({
          target: [apiGrants.appid, apiGrants.api],
          set: asked,
          setWhere: notInArray(apiGrants.status, ['pending', 'granted']),
        })
        .returning();
      if (!grant) throw new Refusal('conflict.already_asked', { name });

      const { requestId } = await openRequest(write, program, {
        type: 'api',
        subjectId: grant.id,
        title: `${program.name}: ${name}`,
        note: reason,
        snapshot: { api: name, description: api.description },
      });
      return { grantId: grant.id, requestId };
    }),
});

export const apiReview: RequestKind = {
  subjectPath: (request) => paths.development(request.appid ?? '', 'apis'),

  async settle(write, request, outcome) {
    await write.tx
      .update(apiGrants)
      .set({
        status: outcome === 'approved' ? 'granted' : outcome,
        reason: outcome === 'rejected' ? request.answer : null,
        updatedAt: write.now,
      })
      .where(eq(apiGrants.id, request.subjectId));

    if (outcome === 'approved') await reviseProgram(write, request.appid ?? '');
  },
};

const onGrant = guardOf(async (db, input: { grantId: string }) => {
  const [row] = await db.select().from(apiGrants).where(eq(apiGrants.id, input.grantId));
  return lookUpProgram(db, found(row));
});

export const revokeApi = operation({
  input: z.object({ grantId: idField, reason: reasonField }),
  access: onGrant('policy.manage'),
  run: ({ actor, input: { grantId, reason }, program, tenancy, transact }) =>
    transact(async (write) => {
      const [grant] = await write.tx
        .update(apiGrants)
        .set({ status: 'revoked', reason, updatedAt: write.now })
        .where(and(eq(apiGrants.id, grantId), eq(apiGrants.status, 'granted')))
        .returning();
      if (!grant) throw new Refusal('conflict.not_granted');

      await reviseProgram(write, program.appid);
      const title = `${program.name}: ${grant.api}`;

      await write.audit({
        action: 'api.revoke',
        tenancy,
        target: { id: grantId, name: title },
        before: { status: 'granted' },
        after: { status: 'revoked', reason },
      });
      await notify(write, await findHolders(write.tx, program, 'program.edit'), {
        type: 'api_revoked',
        params: { title, by: authenticated(actor).name, reason },
        path: paths.development(program.appid, 'apis'),
        subjectId: grantId,
      });
    }),
});
