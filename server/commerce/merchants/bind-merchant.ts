import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { paymentGrantStatuses } from '@/server/commerce/payments/vocabulary';
import { paths } from '@/server/core/console-paths';
import type { Queryable } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { byAge, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { only } from '@/server/core/db/rows';
import { idField, noteField, reasonField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { guardOf, inSuperapp, lookUpProgram, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { type GrantKind, revokeGrant, settleGrant } from '@/server/workflow/review/grants';
import { openRequest } from '@/server/workflow/review/open-request';
import type { RequestKind } from '@/server/workflow/review/request-kind';
import type { ReviewRequest } from '@/server/workflow/review/tables';
import { mchidField } from './manage-merchants';
import { merchantBindings, merchants } from './tables';

const inForce = (appid: string) =>
  and(eq(merchantBindings.appid, appid), eq(merchantBindings.status, 'active'));

/** A team names its merchant by number, since it may not list other teams' merchants. */
export const requestBinding = operation({
  input: z.object({ appid: idField, mchid: mchidField, note: noteField.default('') }),
  access: onProgram('payment.apply'),
  run: ({ input: { appid, mchid, note }, program, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const [merchant] = await tx
        .select()
        .from(merchants)
        .where(
          and(
            eq(merchants.superappId, program.superappId),
            eq(merchants.mchid, mchid),
            eq(merchants.active, true),
          ),
        );
      if (!merchant) throw new Refusal('invalid.no_such_merchant', { mchid }, { field: 'mchid' });

      const [current] = await tx.select().from(merchantBindings).where(inForce(appid));
      const [binding] = await tx
        .insert(merchantBindings)
        .values({
          id: newId('bind'),
          appid,
          merchantId: merchant.id,
          status: 'pending',
          updatedAt: now,
        })
        .onConflictDoNothing()
        .returning();
      if (!binding || current?.merchantId === merchant.id)
        throw new Refusal('conflict.already_in_force');

      const { requestId } = await openRequest(write, program, {
        type: 'binding',
        subjectId: binding.id,
        title: `${program.name}: ${merchant.name}`,
        note,
        snapshot: { mchid, name: merchant.name, replacesAnother: current !== undefined },
      });
      return { bindingId: binding.id, requestId };
    }),
});

async function merchantAskedFor(db: Queryable, { subjectId }: ReviewRequest) {
  return only(
    await db
      .select({ name: merchants.name, active: merchants.active })
      .from(merchantBindings)
      .innerJoin(merchants, eq(merchants.id, merchantBindings.merchantId))
      .where(eq(merchantBindings.id, subjectId)),
  );
}

const grants: GrantKind = {
  type: 'binding',
  table: merchantBindings,
  path: paths.programPayments,
};

export const bindingReview: RequestKind = {
  subjectPath: (request) => grants.path(request.appid ?? ''),

  async facts(db, request) {
    const { name } = await merchantAskedFor(db, request);
    const working = await db.$count(merchantBindings, inForce(request.appid ?? ''));
    return { name, replacesAnother: working > 0 };
  },

  async obstacle(db, request) {
    const { name, active } = await merchantAskedFor(db, request);
    return active ? null : new Refusal('conflict.merchant_disabled', { name });
  },

  async settle(write, request, outcome) {
    // The old merchant sells until this very moment.
    if (outcome === 'approved') {
      await write.tx
        .update(merchantBindings)
        .set({ status: 'ended', updatedAt: write.now })
        .where(inForce(request.appid ?? ''));
    }
    await settleGrant(write, grants, request, outcome);
  },
};

const onBinding = guardOf(async (db, input: { bindingId: string }) => {
  const [row] = await db
    .select({ appid: merchantBindings.appid, merchantName: merchants.name })
    .from(merchantBindings)
    .innerJoin(merchants, eq(merchants.id, merchantBindings.merchantId))
    .where(eq(merchantBindings.id, input.bindingId));
  const binding = found(row);
  return { binding, ...(await lookUpProgram(db, binding)) };
});

export const endBinding = operation({
  input: z.object({ bindingId: idField, reason: reasonField }),
  access: onBinding('binding.end'),
  run: ({ input: { bindingId: id, reason }, binding, program, transact }) =>
    transact((write) => {
      const title = `${program.name}: ${binding.merchantName}`;
      return revokeGrant(write, grants, { id, program, title, reason });
    }),
});

export const listBindings = operation({
  input: z.object({
    superappId: idField,
    status: z.enum(paymentGrantStatuses).optional(),
    ...listFields,
  }),
  access: inSuperapp('view'),
  async run({ db, input }) {
    const { id, appid, status, reason, updatedAt } = merchantBindings;
    const paging = keyset(byAge(id), input);
    const names = {
      programName: programs.name,
      merchantName: merchants.name,
      mchid: merchants.mchid,
    };

    const rows = await db
      .select({ id, appid, status, reason, updatedAt, ...names, pageKey: paging.key })
      .from(merchantBindings)
      .innerJoin(merchants, eq(merchants.id, merchantBindings.merchantId))
      .innerJoin(programs, eq(programs.appid, appid))
      .where(
        and(
          eq(merchants.superappId, input.superappId),
          filterBy(status, input.status),
          matches(input.search, ...Object.values(names)),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});
