import { and, eq } from 'drizzle-orm';
import type { merchantBindings } from '@/server/commerce/merchants/tables';
import { paths } from '@/server/core/console-paths';
import { Refusal } from '@/server/core/errors/refusal';
import { authenticated } from '@/server/tenancy/access/authorise';
import type { Write } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import type { Program } from '@/server/tenancy/programs/tables';
import type { ReviewRequest } from '@/server/workflow/review/tables';
import type { RequestOutcome } from '@/server/workflow/review/vocabulary';
import type { paymentAccess } from './tables';

/* A merchant binding and a program's payment access are asked for, decided and ended alike. */

type StandingTable = typeof merchantBindings | typeof paymentAccess;

export async function settleStanding(
  { tx, now }: Write,
  table: StandingTable,
  request: ReviewRequest,
  outcome: RequestOutcome,
): Promise<void> {
  await tx
    .update(table)
    .set({
      status: outcome === 'approved' ? 'active' : outcome,
      reason: outcome === 'rejected' ? request.answer : null,
      updatedAt: now,
    })
    .where(eq(table.id, request.subjectId));
}

export async function endStanding(
  write: Write,
  table: StandingTable,
  ending: {
    id: string;
    type: 'binding' | 'payment_access';
    program: Program;
    title: string;
    reason: string;
  },
): Promise<void> {
  const { id, type, program, title, reason } = ending;

  const ended = await write.tx
    .update(table)
    .set({ status: 'ended', reason, updatedAt: write.now })
    .where(and(eq(table.id, id), eq(table.status, 'active')))
    .returning({ id: table.id });
  if (ended.length === 0) throw new Refusal('conflict.not_in_force');

  await write.audit({
    action: `${type}.end`,
    tenancy: program,
    target: { id, name: title },
    before: { status: 'active' },
    after: { status: 'ended', reason },
  });
  await notify(write, await findHolders(write.tx, program, 'payment.apply'), {
    type: 'payment_ended',
    params: { type, title, by: authenticated(write.actor).name, reason },
    path: paths.programPayments(program.appid),
    subjectId: id,
  });
}
