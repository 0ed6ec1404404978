import { and, eq, ne } from 'drizzle-orm';
import semver from 'semver';
import type { Queryable } from '@/server/core/db/connect';
import { versions } from './tables';

const firstVersion = '1.0.0';

/** The patch after the highest number in use. A blocked upload's number is free again. */
export async function suggestVersion(db: Queryable, appid: string): Promise<string> {
  const rows = await db
    .select({ version: versions.version })
    .from(versions)
    .where(and(eq(versions.appid, appid), ne(versions.status, 'blocked')));

  const [highest] = semver.rsort(rows.map(({ version }) => version));
  return (highest && semver.inc(highest, 'patch')) || firstVersion;
}
