import { paths } from '@/server/core/console-paths';
import { authenticated } from '@/server/tenancy/access/authorise';
import type { Write } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import type { Program } from '@/server/tenancy/programs/tables';

interface News {
  type: 'plugin_taken_down' | 'plugin_restored';
  /** The plug-in, or one version of it. */
  target: { id: string; name: string };
  reason?: string;
}

export async function tellHosts(
  write: Write,
  hosts: Pick<Program, 'appid' | 'teamId' | 'superappId'>[],
  { type, target, reason = '' }: News,
): Promise<void> {
  for (const host of hosts) {
    await notify(write, await findHolders(write.tx, host, 'version.release'), {
      type,
      params: { title: target.name, by: authenticated(write.actor).name, reason },
      path: paths.programPlugins(host.appid),
      subjectId: target.id,
    });
  }
}
