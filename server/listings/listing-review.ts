import { and, eq, inArray } from 'drizzle-orm';
import type { Write } from '@/server/access/transact';
import { paths } from '@/server/console-paths';
import type { Queryable } from '@/server/db/connect';
import { planEdit } from '@/server/db/plan-edit';
import type { Listing } from '@/server/programs/listing';
import { lockProgram, programTarget } from '@/server/programs/program-row';
import { reviseProgram } from '@/server/releases/revise-program';
import type { RequestKind } from '@/server/review/request-kind';
import { proposalIn } from '@/server/review/vocabulary';
import { versions } from '@/server/versions/tables';

/** A reviewer is looking at the listing, or has approved it with a version. */
export async function listingNeedsReview(db: Queryable, appid: string): Promise<boolean> {
  const isSeen = and(
    eq(versions.appid, appid),
    inArray(versions.status, ['in_review', 'approved']),
  );
  return (await db.$count(versions, isSeen)) > 0;
}

/** Puts a listing before users. */
export async function publishListing(write: Write, appid: string, listing: Listing): Promise<void> {
  const changed = planEdit(await lockProgram(write, appid), listing);
  if (!changed) return;

  const program = await reviseProgram(write, appid, changed.after);
  const target = programTarget(program);
  await write.audit({ action: 'program.update', tenancy: program, target, ...changed });
}

export const listingReview: RequestKind = {
  subjectPath: ({ appid }) => paths.listing(appid ?? ''),
  lock: (write, { appid }) => lockProgram(write, appid ?? ''),

  async settle(write, request, outcome) {
    if (outcome !== 'approved') return;
    await publishListing(write, request.appid ?? '', proposalIn<Listing>(request).after);
  },
};
