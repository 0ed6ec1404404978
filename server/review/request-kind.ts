import type { Write } from '@/server/db/transact';
import type { ReviewRequest } from './tables';
import type { RequestOutcome } from './vocabulary';

/** What a domain supplies to send its things through the inbox. */
export interface RequestKind {
  /** The page where the asking team follows the subject. */
  subjectPath(request: ReviewRequest): string;
  /** Applies the outcome to the subject. It runs exactly once for each request. */
  settle(write: Write, request: ReviewRequest, outcome: RequestOutcome): Promise<void>;
  /** What follows from an approval, once that has been recorded and told. */
  afterApproval?(write: Write, request: ReviewRequest): Promise<void>;
}
