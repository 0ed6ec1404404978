import { isDeepStrictEqual } from 'node:util';
import { and, desc, eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import type { Tenancy } from '@/server/tenancy/access/authorise';
import type { Write } from '@/server/tenancy/access/transact';
import { openRequest } from './open-request';
import { settleRequest } from './settle-request';
import { requests } from './tables';
import { type ProposalType, proposalIn } from './vocabulary';

/*
 * A proposal is a change to words that users read. It waits in its request, as `before` and `after`,
 * and users see the approved words meanwhile. A later change replaces the request and never edits
 * it, so an approval applies to exactly what the reviewer saw.
 */

/** The last proposal about a program or team: the one that waits, or how the last one ended. */
export async function readProposal<Content>(db: Queryable, type: ProposalType, id: string) {
  const [request] = await db
    .select()
    .from(requests)
    .where(and(eq(requests.type, type), eq(requests.subjectId, `${type}:${id}`)))
    .orderBy(desc(eq(requests.status, 'pending')), desc(requests.id))
    .limit(1);
  if (!request) return { pending: null, rejected: null };

  const proposed = { requestId: request.id, ...proposalIn<Content>(request).after };
  return {
    pending: request.status === 'pending' ? proposed : null,
    rejected: request.status === 'rejected' ? { ...proposed, reason: request.answer ?? '' } : null,
  };
}

interface Proposal<Content> {
  type: ProposalType;
  id: string;
  title: string;
  before: Content;
  after: Content;
}

/** The subject must be locked. Gives null if `after` is what is approved, so that nothing need wait. */
export async function propose<Content extends object>(
  write: Write,
  tenancy: Tenancy & { teamId: string },
  { type, id, title, before, after }: Proposal<Content>,
): Promise<{ requestId: string } | null> {
  const { pending } = await readProposal<object>(write.tx, type, id);

  if (pending) {
    const { requestId, ...waiting } = pending;
    if (isDeepStrictEqual(waiting, after)) return { requestId };

    await settleRequest(write, requestId, 'withdrawn', '');
  }
  if (isDeepStrictEqual(before, after)) return null;

  const subjectId = `${type}:${id}`;
  return openRequest(write, tenancy, {
    type,
    subjectId,
    title,
    note: '',
    snapshot: { before, after },
  });
}
