import { and, desc, eq, isNull, ne } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { versions } from '@/server/publishing/versions/tables';
import { releases } from './tables';

/** The releases to everyone that no rollback has undone, newest first. The first is the live one. */
export function releasesInEffect(db: Queryable, appid: string) {
  const { id, number, versionId, kind } = releases;

  return db
    .select({ id, number, versionId, kind, version: versions.version, facts: versions.facts })
    .from(releases)
    .innerJoin(versions, eq(versions.id, versionId))
    .where(and(eq(releases.appid, appid), isNull(releases.revertedAt), ne(kind, 'stage')))
    .orderBy(desc(number));
}

export type ReleaseInEffect = Awaited<ReturnType<typeof releasesInEffect>>[number];

/** What was live before the live version, leaving out whatever was rolled back. */
export function previousRelease(standing: ReleaseInEffect[]): ReleaseInEffect | undefined {
  return standing.find((release) => release.versionId !== standing[0]?.versionId);
}
