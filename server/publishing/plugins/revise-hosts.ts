import { eq, inArray } from 'drizzle-orm';
import type { Write } from '@/server/tenancy/access/transact';
import { raiseRevisions } from '@/server/tenancy/programs/program-row';
import { programs } from '@/server/tenancy/programs/tables';
import { pluginUses } from './tables';

/** A plug-in's standing, domains and grants are in the manifests of the programs that use it. */
export async function reviseHosts(write: Write, pluginId: string): Promise<void> {
  // Locked in one order, since two plug-ins may share hosts and change at once.
  const hosts = write.tx
    .select({ appid: programs.appid })
    .from(programs)
    .innerJoin(pluginUses, eq(pluginUses.appid, programs.appid))
    .where(eq(pluginUses.pluginId, pluginId))
    .orderBy(programs.appid)
    .for('no key update', { of: programs });

  await raiseRevisions(write, inArray(programs.appid, hosts));
}
