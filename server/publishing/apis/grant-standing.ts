import { and, eq } from 'drizzle-orm';
import { Refusal } from '@/server/core/errors/refusal';
import type { pluginUses } from '@/server/publishing/plugins/tables';
import { reviseProgram } from '@/server/publishing/releases/revise-program';
import { authenticated } from '@/server/tenancy/access/authorise';
import type { Write } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import type { Program } from '@/server/tenancy/programs/tables';
import type { ReviewRequest } from '@/server/workflow/review/tables';
import type { RequestOutcome } from '@/server/workflow/review/vocabulary';
import type { apiGrants } from './tables';

/* The use of a restricted API and that of a plug-in are granted and revoked alike. */

type GrantTable = typeof apiGrants | typeof pluginUses;

export async function settleGrant(
  write: Write,
  table: GrantTable,
  request: ReviewRequest,
  outcome: RequestOutcome,
): Promise<void> {
  await write.tx
    .update(table)
    .set({
      status: outcome === 'approved' ? 'granted' : outcome,
      reason: outcome === 'rejected' ? request.answer : null,
      updatedAt: write.now,
    })
    .where(eq(table.id, request.subjectId));

  // It counts at once, for the versions that devices already have too.
  if (outcome === 'approved') await reviseProgram(write, request.appid ?? '');
}

interface Revocation {
  id: string;
  type: 'api' | 'plugin';
  program: Program;
  /** Of the API or the plug-in. */
  name: string;
  reason: string;
  /** The page where the team sees it. */
  path: string;
}

export async function revokeGrant(
  write: Write,
  table: GrantTable,
  { id, type, program, name, reason, path }: Revocation,
): Promise<void> {
  const revoked = await write.tx
    .update(table)
    .set({ status: 'revoked', reason, updatedAt: write.now })
    .where(and(eq(table.id, id), eq(table.status, 'granted')))
    .returning({ id: table.id });
  if (revoked.length === 0) throw new Refusal('conflict.not_granted');

  const title = `${program.name}: ${name}`;
  await reviseProgram(write, program.appid);
  await write.audit({
    action: `${type}.revoke`,
    tenancy: program,
    target: { id, name: title },
    before: { status: 'granted' },
    after: { status: 'revoked', reason },
  });
  await notify(write, await findHolders(write.tx, program, 'program.edit'), {
    type: `${type}_revoked`,
    params: { title, by: authenticated(write.actor).name, reason },
    path,
    subjectId: id,
  });
}
