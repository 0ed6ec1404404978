import { and, eq, inArray, type SQL, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import type { Queryable } from '@/server/core/db/connect';
import { found } from '@/server/core/errors/refusal';
import { versions } from '@/server/publishing/versions/tables';
import { programs } from '@/server/tenancy/programs/tables';
import type { PackageFacts } from '@/toolchain/report';
import { pluginPins, pluginTakedowns, pluginUses } from './tables';

export interface PinnedPlugin {
  /** Its name in the program's app.json. */
  alias: string;
  range: string;
  id: string;
  name: string;
  version: string;
  versionId: string;
  /** `revoked` means that this program's use of it was. Only a `live` one may be loaded. */
  status: 'live' | 'taken_down' | 'revoked';
  /** Its one bundle is `blobs.read('bundles', facts.packages[0].hash)`. */
  facts: PackageFacts;
}

export const hostVersions = alias(versions, 'host_versions');

export const isTakenDown = sql<boolean>`${inArray(
  versions.id,
  sql`(select version_id from ${pluginTakedowns})`,
)}`;

const isDown = sql<boolean>`${programs.status} <> 'live' or ${isTakenDown}`;

/** The plug-ins that a program's version is pinned to, by alias, and where each stands now. */
export function listPinnedPlugins(db: Queryable, versionId: string): Promise<PinnedPlugin[]> {
  return listPins(db, eq(pluginPins.versionId, versionId));
}

/** The plug-ins that a version is pinned to and would have to run without. */
export async function findMissingPlugins(db: Queryable, versionId: string) {
  return (await listPinnedPlugins(db, versionId))
    .filter(({ status }) => status !== 'live')
    .map(({ id, name, version, status }) => ({ id, name, version, status }));
}

/** Of all of a program's versions, since a device may still be running an earlier one. */
export async function listStoppedPlugins(db: Queryable, appid: string): Promise<string[]> {
  const isStopped = sql`(${isDown} or ${pluginUses.status} <> 'granted')`;
  const pins = await listPins(db, and(eq(hostVersions.appid, appid), isStopped));

  return [...new Set(pins.map(({ id, version }) => `${id}@${version}`))].sort();
}

async function listPins(db: Queryable, condition: SQL | undefined): Promise<PinnedPlugin[]> {
  const rows = await db
    .select({
      alias: pluginPins.alias,
      range: pluginPins.range,
      id: programs.appid,
      name: programs.name,
      version: versions.version,
      versionId: versions.id,
      facts: versions.facts,
      isDown,
      use: pluginUses.status,
    })
    .from(pluginPins)
    .innerJoin(hostVersions, eq(hostVersions.id, pluginPins.versionId))
    .innerJoin(versions, eq(versions.id, pluginPins.pluginVersionId))
    .innerJoin(programs, eq(programs.appid, versions.appid))
    .leftJoin(
      pluginUses,
      and(eq(pluginUses.appid, hostVersions.appid), eq(pluginUses.pluginId, programs.appid)),
    )
    .where(condition)
    .orderBy(pluginPins.alias);

  return rows.map(({ isDown, use, facts, ...pin }) => ({
    ...pin,
    facts: found(facts),
    status: isDown ? 'taken_down' : use === 'granted' ? 'live' : 'revoked',
  }));
}
