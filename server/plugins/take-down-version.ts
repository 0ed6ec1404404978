import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { authenticated } from '@/server/access/authorise';
import { onVersion } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { paths } from '@/server/console-paths';
import type { Write } from '@/server/db/transact';
import { findHolders } from '@/server/members/find-holders';
import { notify } from '@/server/notifications/notify';
import { reviseProgram } from '@/server/programs/revise-program';
import { type Program, programs } from '@/server/programs/tables';
import { idField, reasonField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { versionTarget } from '@/server/versions/version-target';
import { pluginPins, pluginTakedowns } from './tables';

const permissions = { team: 'program.takedown', admin: 'program.suspend' } as const;

type Side = keyof typeof permissions;

/** The plug-in's own team, and those whose live programs lose the version. */
async function tellTeams(
  write: Write,
  plugin: Program,
  target: { id: string; name: string },
  reason: string,
) {
  const hosts = await write.tx
    .selectDistinct({
      appid: programs.appid,
      teamId: programs.teamId,
      superappId: programs.superappId,
    })
    .from(pluginPins)
    .innerJoin(programs, eq(programs.liveVersionId, pluginPins.versionId))
    .where(eq(pluginPins.pluginVersionId, target.id));

  for (const program of [plugin, ...hosts]) {
    await notify(write, await findHolders(write.tx, program, 'program.takedown'), {
      type: 'plugin_taken_down',
      params: { title: target.name, by: authenticated(write.actor).name, reason },
      path: paths.programPlugins(program.appid),
      subjectId: target.id,
    });
  }
}

function takeDownAs(side: Side) {
  return operation({
    input: z.object({ versionId: idField, reason: reasonField }),
    access: onVersion(permissions[side]),
    run: ({ input: { versionId, reason }, program, version, tenancy, transact }) =>
      transact(async (write) => {
        if (program.kind !== 'plugin') throw new Refusal('conflict.not_a_plugin');
        if (version.status !== 'approved') {
          throw new Refusal('conflict.not_approved', { version: version.version });
        }

        const added = await write.tx
          .insert(pluginTakedowns)
          .values({ versionId, side, reason, createdAt: write.now })
          .onConflictDoNothing()
          .returning();
        if (added.length === 0) throw new Refusal('conflict.already_taken_down');

        const target = versionTarget(program, version);
        await reviseProgram(write, program.appid);
        await tellTeams(write, program, target, reason);
        await write.audit({ action: 'plugin.take_down', tenancy, target, after: { reason } });
      }),
  });
}

function restoreAs(side: Side) {
  return operation({
    input: z.object({ versionId: idField }),
    access: onVersion(permissions[side]),
    run: ({ program, version, tenancy, transact }) =>
      transact(async (write) => {
        const [lifted] = await write.tx
          .delete(pluginTakedowns)
          .where(and(eq(pluginTakedowns.versionId, version.id), eq(pluginTakedowns.side, side)))
          .returning();
        if (!lifted) throw new Refusal('conflict.not_taken_down');

        await reviseProgram(write, program.appid);
        await write.audit({
          action: 'plugin.restore',
          tenancy,
          target: versionTarget(program, version),
          before: { reason: lifted.reason },
        });
      }),
  });
}

export const takeDownPluginVersion = takeDownAs('team');
export const restorePluginVersion = restoreAs('team');
export const suspendPluginVersion = takeDownAs('admin');
export const reinstatePluginVersion = restoreAs('admin');
