import { and, eq, inArray } from 'drizzle-orm';
import { paths } from '@/server/core/console-paths';
import type { Queryable } from '@/server/core/db/connect';
import { planEdit } from '@/server/core/db/plan-edit';
import { reviseProgram } from '@/server/publishing/releases/revise-program';
import { versions } from '@/server/publishing/versions/tables';
import type { Write } from '@/server/tenancy/access/transact';
import type { Listing } from '@/server/tenancy/programs/listing';
import { lockProgram, programTarget } from '@/server/tenancy/programs/program-row';
import type { Program } from '@/server/tenancy/programs/tables';
import type { RequestKind } from '@/server/workflow/review/request-kind';
import { proposalIn } from '@/server/workflow/review/vocabulary';

/** A reviewer is looking at the listing, or has approved it with a version. */
export async function listingNeedsReview(db: Queryable, appid: string): Promise<boolean> {
  const isSeen = and(
    eq(versions.appid, appid),
    inArray(versions.status, ['in_review', 'approved']),
  );
  return (await db.$count(versions, isSeen)) > 0;
}

/** Puts a listing before users. The program must be locked. */
export async function publishListing(
  write: Write,
  locked: Program,
  listing: Listing,
): Promise<Program> {
  const changed = planEdit(locked, listing);
  if (!changed) return locked;

  const program = await reviseProgram(write, locked.appid, changed.after);
  const target = programTarget(program);
  await write.audit({ action: 'program.update', tenancy: program, target, ...changed });
  return program;
}

export const listingReview: RequestKind = {
  subjectPath: ({ appid }) => paths.listing(appid ?? ''),
  lock: (write, { appid }) => lockProgram(write, appid ?? ''),

  async settle(write, request, outcome) {
    if (outcome !== 'approved') return;
    const program = await lockProgram(write, request.appid ?? '');
    await publishListing(write, program, proposalIn<Listing>(request).after);
  },
};
