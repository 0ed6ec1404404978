import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField, reasonField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { reviseProgram } from '@/server/publishing/releases/revise-program';
import { onVersion } from '@/server/publishing/versions/on-version';
import { versionTarget } from '@/server/publishing/versions/version-target';
import { operation } from '@/server/tenancy/access/operation';
import { findActiveHosts } from './active-hosts';
import { pluginTakedowns } from './tables';
import { tellHosts } from './tell-hosts';

const permissions = { team: 'program.takedown', admin: 'program.suspend' } as const;

type Side = keyof typeof permissions;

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
        const hosts = await findActiveHosts(write.tx, program.appid, versionId);
        await tellHosts(write, [program, ...hosts], { type: 'plugin_taken_down', target, reason });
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

        const target = versionTarget(program, version);
        const { status } = await reviseProgram(write, program.appid);

        const takedowns = await write.tx.$count(
          pluginTakedowns,
          eq(pluginTakedowns.versionId, version.id),
        );
        if (takedowns === 0 && status === 'live') {
          const hosts = await findActiveHosts(write.tx, program.appid, version.id);
          await tellHosts(write, [program, ...hosts], { type: 'plugin_restored', target });
        }

        await write.audit({
          action: 'plugin.restore',
          tenancy,
          target,
          before: { reason: lifted.reason },
        });
      }),
  });
}

export const takeDownPluginVersion = takeDownAs('team');
export const restorePluginVersion = restoreAs('team');
export const suspendPluginVersion = takeDownAs('admin');
export const reinstatePluginVersion = restoreAs('admin');
