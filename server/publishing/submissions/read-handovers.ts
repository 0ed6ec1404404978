import { and, eq, gte, inArray, lte } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { auditLog } from '@/server/tenancy/audit/tables';
import type { Submitted } from './on-submission';
import { handoverKind } from './vocabulary';

const reviewerIn = (side: Record<string, unknown> | null) =>
  typeof side?.reviewer === 'string' ? side.reviewer : null;

/**
 * Each time that a claim was taken from its holder or passed on, oldest first. `to` is null where
 * somebody else ended it. To take a free claim, or to give up one's own, is no news to anyone.
 */
export async function readHandovers(
  db: Queryable,
  { request, program }: Pick<Submitted, 'request' | 'program'>,
) {
  const { id, at, actorName, before, after } = auditLog;

  const rows = await db
    .select({ id, at, actorName, before, after })
    .from(auditLog)
    .where(
      and(
        eq(auditLog.appid, program.appid),
        eq(auditLog.targetId, request.subjectId),
        inArray(auditLog.action, ['review.claim', 'review.unclaim']),
        // A version that was withdrawn may have been submitted again.
        gte(at, request.createdAt),
        request.settledAt ? lte(at, request.settledAt) : undefined,
      ),
    )
    .orderBy(at, id);

  return rows.flatMap((row) => {
    const [by, from, to] = [row.actorName ?? '', reviewerIn(row.before), reviewerIn(row.after)];
    const isGivenUp = to === null && from === by;

    return from === null || isGivenUp
      ? []
      : [{ id: row.id, at: row.at, how: handoverKind(by, to), by, from, to }];
  });
}
