import { eq, inArray, sql } from 'drizzle-orm';
import type { Write } from '@/server/db/transact';
import { programs } from '@/server/programs/tables';
import { pluginUses } from './tables';

/** A plug-in's standing, domains and grants are in the manifests of the programs that use it. */
export async function reviseHosts({ tx, announce }: Write, pluginId: string): Promise<void> {
  // Locked in one order, since two plug-ins may share hosts and change at once.
  const hosts = tx
    .select({ appid: programs.appid })
    .from(programs)
    .innerJoin(pluginUses, eq(pluginUses.appid, programs.appid))
    .where(eq(pluginUses.pluginId, pluginId))
    .orderBy(programs.appid)
    .for('no key update', { of: programs });

  const revised = await tx
    .update(programs)
    .set({ revision: sql`${programs.revision} + 1` })
    .where(inArray(programs.appid, hosts))
    .returning({ appid: programs.appid });

  for (const { appid } of revised) await announce(appid);
}
