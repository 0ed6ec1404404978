import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import { newId } from '@/server/core/db/ids';
import { byAge, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField, noteField, reasonField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { guardOf, inSuperapp, lookUpProgram, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import {
  askForGrant,
  type GrantKind,
  revokeGrant,
  settleGrant,
} from '@/server/workflow/review/grants';
import { openRequest } from '@/server/workflow/review/open-request';
import type { RequestKind } from '@/server/workflow/review/request-kind';
import type { ReviewRequest } from '@/server/workflow/review/tables';
import { paymentAccess } from './tables';
import { termsOf } from './terms';
import type { PaymentType } from './vocabulary';
import { paymentGrantStatuses, paymentTypes } from './vocabulary';

export const requestPaymentAccess = operation({
  input: z.object({ appid: idField, type: z.enum(paymentTypes), note: noteField.default('') }),
  access: onProgram('payment.apply'),
  run: ({ input: { appid, type, note }, program, transact }) =>
    transact(async (write) => {
      const terms = await termsOf(write.tx, program);
      if (!terms.enabled[type]) throw new Refusal('payment.payment_off', { type });

      const accessId = await askForGrant(write, grants, newId('access'), { appid, type });
      if (!accessId) throw new Refusal('conflict.already_in_force');

      const { requestId } = await openRequest(write, program, {
        type: 'payment_access',
        subjectId: accessId,
        title: program.name,
        note,
        snapshot: { type, rate: terms.rates[type], currencies: terms.currencies },
      });
      return { accessId, requestId };
    }),
});

const typeOf = ({ snapshot }: ReviewRequest) => snapshot?.type as PaymentType;

const grants = {
  type: 'payment_access',
  table: paymentAccess,
  path: paths.programPayments,
} satisfies GrantKind;

export const paymentAccessReview: RequestKind = {
  subjectPath: (request) => grants.path(request.appid ?? ''),

  async facts(db, request) {
    const { rates, currencies } = await termsOf(db, request);
    return { rate: rates[typeOf(request)], currencies };
  },

  async obstacle(db, request) {
    const type = typeOf(request);
    const { enabled } = await termsOf(db, request);
    return enabled[type] ? null : new Refusal('payment.payment_off', { type });
  },

  settle: (write, request, outcome) => settleGrant(write, grants, request, outcome),
};

const onAccess = guardOf(async (db, input: { accessId: string }) => {
  const [row] = await db.select().from(paymentAccess).where(eq(paymentAccess.id, input.accessId));
  return lookUpProgram(db, found(row));
});

export const endPaymentAccess = operation({
  input: z.object({ accessId: idField, reason: reasonField }),
  access: onAccess('payment.manage'),
  run: ({ input: { accessId: id, reason }, program, transact }) =>
    transact((write) =>
      revokeGrant(write, grants, {
        id,
        program,
        title: program.name,
        reason,
      }),
    ),
});

export const listPaymentAccess = operation({
  input: z.object({
    superappId: idField,
    status: z.enum(paymentGrantStatuses).optional(),
    ...listFields,
  }),
  access: inSuperapp('view'),
  async run({ db, input }) {
    const { id, appid, type, status, reason, updatedAt } = paymentAccess;
    const paging = keyset(byAge(id), input);

    const rows = await db
      .select({
        id,
        appid,
        type,
        status,
        reason,
        updatedAt,
        programName: programs.name,
        pageKey: paging.key,
      })
      .from(paymentAccess)
      .innerJoin(programs, eq(programs.appid, appid))
      .where(
        and(
          eq(programs.superappId, input.superappId),
          filterBy(status, input.status),
          matches(input.search, programs.name),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});
