import { type SQL, sql } from 'drizzle-orm';
import type { Shelf } from '@/server/core/blobs/blob-store';
import type { Queryable } from '@/server/core/db/connect';
import { evidence } from '@/server/publishing/evidence/tables';
import { releasedBundles } from '@/server/publishing/releases/tables';
import { versions } from '@/server/publishing/versions/tables';
import { sourceIndexes } from '@/server/publishing/workbench/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { requests } from '@/server/workflow/review/tables';

/** Every place where a row names a blob. What is missing from here is removed after a while, and is not missed by a backup. */
export const blobMentions: Record<Shelf, SQL[]> = {
  sources: [
    sql`select ${versions.sourceHash} from ${versions}`,
    sql`select ${sourceIndexes.pack} from ${sourceIndexes}`,
  ],
  bundles: [
    // The bundles of a blocked version need not have been stored.
    sql`select jsonb_path_query(${versions.facts}, '$.packages[*].hash') #>> '{}' from ${versions}
      where ${versions.status} <> 'blocked'`,
    sql`select ${releasedBundles.hash} from ${releasedBundles}`,
  ],
  icons: [
    sql`select ${programs.icon} from ${programs}`,
    sql`select jsonb_path_query(${requests.snapshot}, '$.*.icon') #>> '{}' from ${requests}`,
  ],
  screenshots: [
    sql`select jsonb_path_query(${evidence.report}, '$.pages[*].screenshot') #>> '{}' from ${evidence}`,
  ],
};

export async function readNamedBlobs(db: Queryable, shelf: Shelf): Promise<Set<string>> {
  const rows = await db.execute<{ name: string }>(sql`
    select name from (${sql.join(blobMentions[shelf], sql` union all `)}) as named (name)
    where name is not null`);

  return new Set(rows.map(({ name }) => name));
}
