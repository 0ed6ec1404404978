import { SECOND } from '@/server/clock';
import type { Queryable } from '@/server/db/connect';
import { enqueue } from '@/server/db/queue';

/** The policy gets one look, when the evidence is in. Otherwise only the risk is brought up to date. */
export async function askForAssessment(
  db: Queryable,
  versionId: string,
  { mayApprove = false } = {},
) {
  const key = `assess ${versionId} ${mayApprove}`;
  const delayMs = mayApprove ? 0 : SECOND;

  await enqueue(db, 'assess_submission', { versionId, mayApprove }, { key, delayMs });
}
