import { eq, min } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { versions } from '@/server/publishing/versions/tables';
import { releases } from './tables';

/** Each version that devices have been given, with the number of its first release. */
export async function readReleaseOrder(db: Queryable, appid: string): Promise<Map<string, number>> {
  const rows = await db
    .select({ version: versions.version, number: min(releases.number) })
    .from(releases)
    .innerJoin(versions, eq(versions.id, releases.versionId))
    .where(eq(releases.appid, appid))
    .groupBy(versions.version);

  return new Map(rows.map(({ version, number }) => [version, number ?? 0]));
}
