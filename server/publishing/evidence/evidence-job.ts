import { sql } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';

export const evidenceJobKey = (versionId: string) => `evidence ${versionId}`;

/** Puts a version's run, if it has not begun, ahead of those that no reviewer is waiting for. */
export async function hurryEvidence(db: Queryable, versionId: string): Promise<void> {
  await db.execute(sql`
    select graphile_worker.reschedule_jobs(array[id], priority => -1)
    from graphile_worker.jobs
    where key = ${evidenceJobKey(versionId)}`);
}
