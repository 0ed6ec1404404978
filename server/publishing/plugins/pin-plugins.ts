import { and, eq, inArray, isNull, ne, not } from 'drizzle-orm';
import semver from 'semver';
import type { Queryable } from '@/server/core/db/connect';
import { found } from '@/server/core/errors/refusal';
import { releases } from '@/server/publishing/releases/tables';
import { versions } from '@/server/publishing/versions/tables';
import type { Write } from '@/server/tenancy/access/transact';
import { type Program, programs } from '@/server/tenancy/programs/tables';
import { resolvePlugin } from '@/toolchain/plugins/resolve';
import type { Report } from '@/toolchain/report';
import { isTakenDown } from './pinned-plugins';
import { pluginPins, pluginUses } from './tables';

type Pin = Omit<typeof pluginPins.$inferInsert, 'versionId'>;

/** Released to everyone, and neither rolled back nor taken down. */
export function isOffered(db: Queryable, pluginId: string) {
  const standing = db
    .select({ id: releases.versionId })
    .from(releases)
    .where(
      and(eq(releases.appid, pluginId), isNull(releases.revertedAt), ne(releases.kind, 'stage')),
    );
  return and(inArray(versions.id, standing), not(isTakenDown));
}

export function isPluginOf(superappId: string) {
  return and(eq(programs.superappId, superappId), eq(programs.kind, 'plugin'));
}

async function readProvider(db: Queryable, host: Program, pluginId: string) {
  const [plugin] = await db
    .select({ name: programs.name, status: programs.status, use: pluginUses.status })
    .from(programs)
    .leftJoin(pluginUses, and(eq(pluginUses.pluginId, pluginId), eq(pluginUses.appid, host.appid)))
    .where(and(eq(programs.appid, pluginId), isPluginOf(host.superappId)));

  // Until its first release, a plug-in is its team's own affair.
  if (!plugin || plugin.status === 'draft') return undefined;

  const offered = await db
    .select({ id: versions.id, version: versions.version, facts: versions.facts })
    .from(versions)
    .where(isOffered(db, pluginId));

  return {
    name: plugin.name,
    isGranted: plugin.use === 'granted',
    versions:
      plugin.status === 'live' ? offered.map((one) => ({ ...one, facts: found(one.facts) })) : [],
  };
}

/** Resolves the ranges of a checked upload. Gives its pins, and its report with the outcome. */
export async function pinPlugins(db: Queryable, host: Program, report: Report) {
  const facts = report.facts && { ...report.facts };
  const pins: Pin[] = [];

  // What each declaration came to takes the place of the note that it was made.
  const findings = report.findings.filter(({ code }) => code !== 'pluginUsed');

  for (const need of facts?.plugins ?? []) {
    const { chosen, ...outcome } = resolvePlugin(need, await readProvider(db, host, need.provider));

    findings.push(...outcome.findings);
    if (!chosen || !facts) continue;

    const { minContainerVersion } = chosen.facts;
    if (semver.gt(minContainerVersion, facts.minContainerVersion)) {
      facts.minContainerVersion = minContainerVersion;
    }
    pins.push({ alias: need.alias, range: need.range, pluginVersionId: chosen.id });
  }

  const ok = findings.every(({ severity }) => severity !== 'error');
  return { ok, findings, facts, pins: ok ? pins : [] };
}

export async function storePins(
  { tx }: Write,
  versionId: string,
  pins: Omit<typeof pluginPins.$inferInsert, 'versionId'>[],
): Promise<void> {
  for (const pin of pins) await tx.insert(pluginPins).values({ ...pin, versionId });
}
