import { and, eq, gt } from 'drizzle-orm';
import { paths } from '@/server/core/console-paths';
import type { Jobs } from '@/server/core/db/queue';
import type { Platform } from '@/server/core/platform';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import { notifications } from '@/server/tenancy/notifications/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { crashGroups } from './tables';

/** The job. It tells the team once for each time that a resolved group comes back. */
export function tellRegression(platform: Platform, { crashId }: Jobs['tell_regression']) {
  return transact(platform, systemActor, async (write) => {
    const [row] = await write.tx
      .select({ crash: crashGroups, program: programs })
      .from(crashGroups)
      .innerJoin(programs, eq(programs.appid, crashGroups.appid))
      .where(and(eq(crashGroups.id, crashId), eq(crashGroups.status, 'regressed')))
      .for('no key update', { of: crashGroups });
    if (!row?.crash.resolvedAt) return;

    const { crash, program } = row;
    const isTold = and(
      eq(notifications.subjectId, crashId),
      gt(notifications.createdAt, row.crash.resolvedAt),
    );
    if ((await write.tx.$count(notifications, isTold)) > 0) return;

    await notify(write, await findHolders(write.tx, program, 'program.edit'), {
      type: 'crash_regressed',
      // Any device can send any message, so it is shown in the console and kept out of mail.
      params: { title: program.name, kind: crash.kind, reason: crash.message.slice(0, 200) },
      path: paths.crash(program.appid, crashId),
      subjectId: crashId,
    });
  });
}
