import { and, eq, getTableColumns, notInArray } from 'drizzle-orm';
import type { AnyPgColumn, PgTable } from 'drizzle-orm/pg-core';
import { Refusal } from '@/server/core/errors/refusal';
import { authenticated } from '@/server/tenancy/access/authorise';
import type { Write } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import type { Program } from '@/server/tenancy/programs/tables';
import type { ReviewRequest } from './tables';
import { type RequestOutcome, requestPermissions } from './vocabulary';

/*
 * A grant is a right that a program asks for in the inbox, and that can be taken back: a restricted
 * API, a plug-in, a merchant binding or payment access. All have this one life cycle.
 */

/** The words that each kind's stored rows and public replies use for the same two states. */
const usage = { active: 'granted', ended: 'revoked', unless: 'conflict.not_granted' } as const;
const payment = { active: 'active', ended: 'ended', unless: 'conflict.not_in_force' } as const;

const terms = {
  api: { ...usage, action: 'api.revoke', notice: 'api_revoked' },
  plugin: { ...usage, action: 'plugin.revoke', notice: 'plugin_revoked' },
  binding: { ...payment, action: 'binding.end', notice: 'payment_ended' },
  payment_access: { ...payment, action: 'payment_access.end', notice: 'payment_ended' },
} as const;

export interface GrantKind {
  type: keyof typeof terms;
  table: PgTable & Record<'id' | 'status' | 'reason' | 'updatedAt', AnyPgColumn>;
  /** The page where the program's team sees it. */
  path(appid: string): string;
  /** Runs when a grant starts or stops counting. */
  changed?(write: Write, appid: string): Promise<unknown>;
}

/**
 * Marks a grant as pending, in a new row or in the one that was rejected, withdrawn or ended. `key`
 * holds the columns of the table's unique key. Gives null if it is already pending or in force.
 */
export async function askForGrant<Table extends GrantKind['table']>(
  write: Write,
  { type, table }: GrantKind & { table: Table },
  newGrantId: string,
  key: Partial<Table['$inferInsert']>,
): Promise<string | null> {
  const asked = { status: 'pending', reason: null, updatedAt: write.now };
  const keyColumns = Object.entries(getTableColumns(table)).filter(([name]) => name in key);

  const [grant] = await write.tx
    .insert<PgTable>(table)
    .values({ ...asked, ...key, id: newGrantId })
    .onConflictDoUpdate({
      target: keyColumns.map(([, column]) => column),
      set: asked,
      setWhere: notInArray(table.status, ['pending', terms[type].active]),
    })
    .returning({ id: table.id });

  return grant ? String(grant.id) : null;
}

export async function settleGrant(
  write: Write,
  { type, table, changed }: GrantKind,
  request: ReviewRequest,
  outcome: RequestOutcome,
): Promise<void> {
  await write.tx
    .update(table)
    .set({
      status: outcome === 'approved' ? terms[type].active : outcome,
      reason: outcome === 'rejected' ? request.answer : null,
      updatedAt: write.now,
    })
    .where(eq(table.id, request.subjectId));

  if (outcome === 'approved') await changed?.(write, request.appid ?? '');
}

export async function revokeGrant(
  write: Write,
  { type, table, path, changed }: GrantKind,
  { id, program, title, reason }: { id: string; program: Program; title: string; reason: string },
): Promise<void> {
  const { active, ended, unless, action, notice } = terms[type];

  const revoked = await write.tx
    .update(table)
    .set({ status: ended, reason, updatedAt: write.now })
    .where(and(eq(table.id, id), eq(table.status, active)))
    .returning({ id: table.id });
  if (revoked.length === 0) throw new Refusal(unless);

  await changed?.(write, program.appid);
  await write.audit({
    action,
    tenancy: program,
    target: { id, name: title },
    before: { status: active },
    after: { status: ended, reason },
  });
  await notify(write, await findHolders(write.tx, program, requestPermissions[type].ask), {
    type: notice,
    params: { type, title, by: authenticated(write.actor).name, reason },
    path: path(program.appid),
    subjectId: id,
  });
}
