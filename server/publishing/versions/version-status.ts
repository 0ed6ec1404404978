import { eq } from 'drizzle-orm';
import { only } from '@/server/core/db/rows';
import { Refusal } from '@/server/core/errors/refusal';
import type { Write } from '@/server/tenancy/access/transact';
import type { RequestOutcome } from '@/server/workflow/review/vocabulary';
import { versions } from './tables';

/*
 * A version is uploaded as `checking` (upload-version), and its checks make it `ready` or `blocked`
 * (check-version). Review takes it on from there, through the two steps below. Releasing does not
 * change its status.
 */

export async function enterReview({ tx }: Write, versionId: string): Promise<void> {
  const isThis = eq(versions.id, versionId);
  const { status } = only(
    await tx.select({ status: versions.status }).from(versions).where(isThis).for('no key update'),
  );

  if (status !== 'ready' && status !== 'withdrawn') {
    throw new Refusal('conflict.cannot_submit', { status });
  }
  await tx.update(versions).set({ status: 'in_review' }).where(isThis);
}

export async function leaveReview(
  { tx }: Write,
  versionId: string,
  outcome: RequestOutcome,
): Promise<void> {
  await tx.update(versions).set({ status: outcome }).where(eq(versions.id, versionId));
}
