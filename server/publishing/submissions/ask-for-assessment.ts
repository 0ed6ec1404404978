import { and, eq } from 'drizzle-orm';
import { SECOND } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { enqueue } from '@/server/core/db/queue';
import { partyOfVersion } from '@/server/publishing/versions/party-of-version';
import { versions } from '@/server/publishing/versions/tables';

/** The policy gets one look, when the evidence is in. Otherwise only the risk is brought up to date. */
export async function askForAssessment(
  db: Queryable,
  versionId: string,
  { mayApprove = false } = {},
) {
  const key = `assess ${versionId} ${mayApprove}`;
  const delayMs = mayApprove ? 0 : SECOND;
  const party = await partyOfVersion(db, versionId);

  await enqueue(db, 'assess_submission', { versionId, mayApprove }, { party, key, delayMs });
}

/** A decision or an accepted finding changes what each waiting version of the program is compared with. */
export async function reassessProgram(db: Queryable, appid: string): Promise<void> {
  const waiting = await db
    .select({ id: versions.id })
    .from(versions)
    .where(and(eq(versions.appid, appid), eq(versions.status, 'in_review')))
    .orderBy(versions.id);

  for (const { id } of waiting) await askForAssessment(db, id);
}
