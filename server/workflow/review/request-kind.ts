import type { Queryable } from '@/server/core/db/connect';
import type { Refusal } from '@/server/core/errors/refusal';
import type { Write } from '@/server/tenancy/access/transact';
import type { ReviewRequest } from './tables';
import type { RequestOutcome, RequestType } from './vocabulary';

/** What a domain supplies to send its things through the inbox. */
export interface RequestKind {
  /** The page where the asking team follows the subject. */
  subjectPath(request: ReviewRequest): string;
  /** What the decision rests on that can change while the request waits, as it is now. */
  facts?(db: Queryable, request: ReviewRequest): Promise<Record<string, unknown>>;
  /** Why it cannot be approved as things are now. */
  obstacle?(db: Queryable, request: ReviewRequest): Promise<Refusal | null>;
  /** Takes the lock that the subject's own writes hold when they come to the request. */
  lock?(write: Write, request: ReviewRequest): Promise<unknown>;
  /** Applies the outcome to the subject. It runs exactly once for each request. `reasons` are a rejection's listed ones. */
  settle(
    write: Write,
    request: ReviewRequest,
    outcome: RequestOutcome,
    reasons: string[],
  ): Promise<void>;
  /** What follows from an approval, once that has been recorded and told. */
  afterApproval?(write: Write, request: ReviewRequest): Promise<void>;
}

declare module '@/server/core/platform' {
  interface Registries {
    requestKinds: Record<RequestType, RequestKind>;
  }
}
