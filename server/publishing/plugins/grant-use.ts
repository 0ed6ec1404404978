import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import { newId } from '@/server/core/db/ids';
import { idField, reasonField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { reviseProgram } from '@/server/publishing/releases/revise-program';
import { guardOf, lookUpProgram, onProgram } from '@/server/tenancy/access/guards';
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

      const useId = await askForGrant(write, grants, newId('use'), { appid, pluginId });
      if (!useId) throw new Refusal('conflict.already_asked', { name });

      const { requestId } = await openRequest(write, program, {
        type: 'plugin',
        subjectId: useId,
        title: `${program.name}: ${name}`,
        note: reason,
        snapshot: { pluginId },
      });
      return { useId, requestId };
    }),
});

const grants = {
  type: 'plugin',
  table: pluginUses,
  path: paths.programPlugins,
  // It counts at once, for the versions that devices already have too.
  changed: reviseProgram,
} satisfies GrantKind;

export const pluginUseReview: RequestKind = {
  subjectPath: (request) => grants.path(request.appid ?? ''),

  async obstacle(db, { snapshot }) {
    const isLive = and(eq(programs.appid, String(snapshot?.pluginId)), eq(programs.status, 'live'));
    return (await db.$count(programs, isLive)) > 0 ? null : new Refusal('conflict.plugin_not_live');
  },

  settle: (write, request, outcome) => settleGrant(write, grants, request, outcome),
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
  run: ({ input: { useId: id, reason }, program, pluginName: name, transact }) =>
    transact((write) => {
      return revokeGrant(write, grants, { id, program, title: `${program.name}: ${name}`, reason });
    }),
});
