import { and, eq, not } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { readGrantedApis } from '@/server/publishing/apis/api-policy';
import { readActiveDomains } from '@/server/publishing/domains/domain-policy';
import { versions } from '@/server/publishing/versions/tables';
import type { PackageFacts } from '@/toolchain/report';
import { isTakenDown, listPinnedPlugins } from './pinned-plugins';
import { pluginUses } from './tables';

/** A version's plug-ins, with the domains and grants of their own that its manifest carries. */
export async function readOfferedPlugins(db: Queryable, versionId: string, facts: PackageFacts) {
  const pinned = facts.plugins?.length ? await listPinnedPlugins(db, versionId) : [];

  return Promise.all(
    pinned.map(async (plugin) => ({
      ...plugin,
      domains: await readActiveDomains(db, plugin.id),
      grantedApis: await readGrantedApis(db, plugin.id),
    })),
  );
}

export type OfferedPlugin = Awaited<ReturnType<typeof readOfferedPlugins>>[number];

export async function grantedPluginsOf(db: Queryable, appid: string): Promise<string[]> {
  const uses = await db
    .select({ pluginId: pluginUses.pluginId })
    .from(pluginUses)
    .where(and(eq(pluginUses.appid, appid), eq(pluginUses.status, 'granted')));
  return uses.map(({ pluginId }) => pluginId);
}

/** The bundles that only versions which are taken down have. Two versions may share their bytes. */
export async function readWithdrawnBundles(db: Queryable, pluginId: string): Promise<Set<string>> {
  const hashesWhere = async (condition: ReturnType<typeof not>) => {
    const rows = await db
      .select({ facts: versions.facts })
      .from(versions)
      .where(and(eq(versions.appid, pluginId), eq(versions.status, 'approved'), condition));
    return rows.flatMap(({ facts }) => facts?.packages.map(({ hash }) => hash) ?? []);
  };

  const standing = await hashesWhere(not(isTakenDown));
  return new Set((await hashesWhere(isTakenDown)).filter((hash) => !standing.includes(hash)));
}
