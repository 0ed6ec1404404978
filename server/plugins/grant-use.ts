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
import { programs } from '@/server/programs/tables';
import { idField, reasonField } from '@/server/refusals/fields';
import { found, Refusal } from '@/server/refusals/refusal';
import { openRequest } from '@/server/review/open-request';
import type { RequestKind } from '@/server/review/request-kind';
import { isPluginOf } from './pin-plugins';
import { pluginUses } from './tables';

export const requestPlugin = operation({
  input: z.object({ appid: idField, pluginId: idField, reason: reasonField }),
  access: onProgram('program.edit'),
  run: ({ input: { appid, pluginId, reason }, program, transact }) =>
    transact(async (write) => {
      const [plugin] = await write.tx
        .select()
        .from(programs)
        .where(and(eq(programs.appid, pluginId), isPluginOf(program.superappId)));
      const { name, status } = found(plugin);

      if (status !== 'live') throw new Refusal('conflict.plugin_not_live');
      if (program.kind !== 'program') throw new Refusal('conflict.cannot_use_plugins');

      const asked = { status: 'pending' as const, reason: null, updatedAt: write.now };
      const [use] = await write.tx
        .insert(pluginUses)
        .values({ ...asked, id: newId('use'), appid, pluginId })
        .onConflictDoUpdate({
          target: [pluginUses.appid, pluginUses.pluginId],
          set: asked,
          setWhere: notInArray(pluginUses.status, ['pending', 'granted']),
        })
        .returning();
      if (!use) throw new Refusal('conflict.already_asked', { name });

      const { requestId } = await openRequest(write, program, {
        type: 'plugin',
        subjectId: use.id,
        title: `${program.name}: ${name}`,
        note: reason,
        snapshot: { pluginId },
      });
      return { useId: use.id, requestId };
    }),
});

export const pluginUseReview: RequestKind = {
  subjectPath: (request) => paths.programPlugins(request.appid ?? ''),

  async settle(write, { subjectId, appid, answer }, outcome) {
    const status = outcome === 'approved' ? 'granted' : outcome;
    const reason = status === 'rejected' ? answer : null;

    await write.tx
      .update(pluginUses)
      .set({ status, reason, updatedAt: write.now })
      .where(eq(pluginUses.id, subjectId));

    // After a revocation, versions that are already pinned get the plug-in back.
    if (status === 'granted') await reviseProgram(write, appid ?? '');
  },
};

const onUse = guardOf(async (db, input: { useId: string }) => {
  const [row] = await db
    .select({ appid: pluginUses.appid, pluginName: programs.name })
    .from(pluginUses)
    .innerJoin(programs, eq(programs.appid, pluginUses.pluginId))
    .where(eq(pluginUses.id, input.useId));
  return { ...found(row), ...(await lookUpProgram(db, found(row))) };
});

export const revokePlugin = operation({
  input: z.object({ useId: idField, reason: reasonField }),
  access: onUse('policy.manage'),
  run: ({ actor, input: { useId, reason }, program, pluginName, tenancy, transact }) =>
    transact(async (write) => {
      const revoked = await write.tx
        .update(pluginUses)
        .set({ status: 'revoked', reason, updatedAt: write.now })
        .where(and(eq(pluginUses.id, useId), eq(pluginUses.status, 'granted')))
        .returning();
      if (revoked.length === 0) throw new Refusal('conflict.not_granted');

      const title = `${program.name}: ${pluginName}`;
      await reviseProgram(write, program.appid);

      await notify(write, await findHolders(write.tx, program, 'program.edit'), {
        type: 'plugin_revoked',
        params: { title, by: authenticated(actor).name, reason },
        path: paths.programPlugins(program.appid),
        subjectId: useId,
      });
      await write.audit({
        action: 'plugin.revoke',
        tenancy,
        target: { id: useId, name: title },
        before: { status: 'granted' },
        after: { status: 'revoked', reason },
      });
    }),
});
