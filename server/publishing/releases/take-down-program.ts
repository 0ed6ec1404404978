import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import { idField, noteField, reasonField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { findActiveHosts } from '@/server/publishing/plugins/active-hosts';
import { tellHosts } from '@/server/publishing/plugins/tell-hosts';
import { authenticated } from '@/server/tenancy/access/authorise';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import type { AuditAction } from '@/server/tenancy/audit/vocabulary';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify, settleNotifications } from '@/server/tenancy/notifications/notify';
import { lockProgram, programTarget } from '@/server/tenancy/programs/program-row';
import type { Program } from '@/server/tenancy/programs/tables';
import { reviseProgram } from './revise-program';

/*
 * The team's takedown and an admin's are kept apart, so that neither side undoes the other's.
 * A program is on the air only when neither is in force.
 */

type Availability = Partial<Pick<Program, 'takenDownAt' | 'suspendedAt' | 'suspensionReason'>>;

async function changeAvailability(
  write: Write,
  program: Program,
  change: { action: AuditAction; to: Availability; reason?: string },
) {
  const { status } = await reviseProgram(write, program.appid, change.to);

  if (program.kind === 'plugin' && status !== program.status) {
    await tellHosts(write, await findActiveHosts(write.tx, program.appid), {
      type: status === 'live' ? 'plugin_restored' : 'plugin_taken_down',
      target: programTarget(program),
      reason: change.reason,
    });
  }

  await write.audit({
    action: change.action,
    tenancy: program,
    target: programTarget(program),
    before: { status: program.status },
    after: { status, reason: change.reason || undefined },
  });
  return { appid: program.appid, status };
}

async function tellTeam(
  write: Write,
  program: Program,
  type: 'program_suspended' | 'program_reinstated',
  reason = '',
) {
  await settleNotifications(write, program.appid);
  await notify(write, await findHolders(write.tx, program, 'program.takedown'), {
    type,
    params: { title: program.name, by: authenticated(write.actor).name, reason },
    path: paths.program(program.appid),
    subjectId: program.appid,
  });
}

export const takeDownProgram = operation({
  input: z.object({ appid: idField, reason: noteField.optional() }),
  access: onProgram('program.takedown'),
  run: ({ input: { appid, reason }, transact }) =>
    transact(async (write) => {
      const program = await lockProgram(write, appid);
      if (program.takenDownAt) throw new Refusal('conflict.already_taken_down');
      if (!program.liveVersionId) throw new Refusal('conflict.nothing_live');

      const to = { takenDownAt: write.now };
      return changeAvailability(write, program, { action: 'program.take_down', to, reason });
    }),
});

export const restoreProgram = operation({
  input: z.object({ appid: idField }),
  access: onProgram('program.takedown'),
  run: ({ input: { appid }, transact }) =>
    transact(async (write) => {
      const program = await lockProgram(write, appid);
      if (program.suspendedAt) throw new Refusal('forbidden.suspended_by_admin');
      if (!program.takenDownAt) throw new Refusal('conflict.not_taken_down');

      const to = { takenDownAt: null };
      return changeAvailability(write, program, { action: 'program.restore', to });
    }),
});

export async function suspend(write: Write, appid: string, reason: string) {
  const program = await lockProgram(write, appid);
  if (program.suspendedAt) throw new Refusal('conflict.already_taken_down');

  await tellTeam(write, program, 'program_suspended', reason);

  const to = { suspendedAt: write.now, suspensionReason: reason };
  return changeAvailability(write, program, { action: 'program.suspend', to, reason });
}

export const suspendProgram = operation({
  input: z.object({ appid: idField, reason: reasonField }),
  access: onProgram('program.suspend'),
  run: ({ input: { appid, reason }, transact }) =>
    transact((write) => suspend(write, appid, reason)),
});

export const reinstateProgram = operation({
  input: z.object({ appid: idField }),
  access: onProgram('program.suspend'),
  run: ({ input: { appid }, transact }) =>
    transact(async (write) => {
      const program = await lockProgram(write, appid);
      if (!program.suspendedAt) throw new Refusal('conflict.not_taken_down');

      await tellTeam(write, program, 'program_reinstated');
      const to = { suspendedAt: null, suspensionReason: null };
      return changeAvailability(write, program, { action: 'program.reinstate', to });
    }),
});
