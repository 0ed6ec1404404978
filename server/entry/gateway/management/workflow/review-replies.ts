import { z } from 'zod';
import {
  expediteStatuses,
  riskLevels,
  riskReasons,
} from '@/server/publishing/submissions/vocabulary';
import { requestStatuses, requestTypes } from '@/server/workflow/review/vocabulary';
import {
  callerRoles,
  freeFields,
  identified,
  instant,
  localizedText,
  named,
  pageOf,
} from '../common-replies';

const requestState = identified.extend({
  status: z.enum(requestStatuses),
  createdAt: instant,
  settledAt: instant.nullable(),
});

/** A request as the history of its subject shows it. */
export const requestRecord = requestState.extend({
  note: z.string(),
  answer: z.string().nullable(),
  requestedBy: named.extend({ email: z.string() }).nullable(),
  settledBy: named.nullable(),
});

const subject = z.object({
  type: z.enum(requestTypes),
  title: z.string(),
  appid: z.string().nullable(),
});

export const request = requestRecord.extend({
  ...subject.shape,
  subjectId: z.string(),
  subjectPath: z.string(),
  superappId: z.string(),
  team: named,
  facts: freeFields,
  snapshot: freeFields.nullable(),
  earlier: z.array(requestRecord),
  replacedBy: z.string().nullable(),
  obstacle: localizedText.nullable(),
  mustStandAside: z.boolean(),
  roles: callerRoles,
});

const inboxRow = z.object({
  teamName: z.string(),
  icon: z.string().nullable(),
  risk: z.enum(riskLevels).nullable(),
});

export const requestPage = pageOf(
  requestState.extend({
    ...subject.shape,
    ...inboxRow.shape,
    programName: z.string().nullable(),
    requestedBy: z.string().nullable(),
    warningCount: z.number().nullable(),
  }),
);

const wait = z.object({ waitedMs: z.number(), targetMs: z.number() });

const riskReasonCodes = Object.keys(riskReasons) as (keyof typeof riskReasons)[];

const queuedSubmission = identified.extend({
  title: z.string(),
  programName: z.string(),
  ...inboxRow.shape,
  riskReasons: z.array(z.object({ code: z.enum(riskReasonCodes), count: z.number() })),
  evidence: z.enum(['gathering', 'done']).nullable(),
  expediteStatus: z.enum(expediteStatuses).nullable(),
  claimedBy: z.string().nullable(),
  createdAt: instant,
  ...wait.shape,
});

export const queue = pageOf(queuedSubmission).extend({
  waiting: z.object({
    all: z.number(),
    mine: z.number(),
    overdue: z.number(),
    askingToExpedite: z.number(),
    others: z.array(z.object({ type: z.enum(requestTypes), count: z.number() })),
  }),
});

const decisions = z.object({ approved: z.number(), rejected: z.number(), automatic: z.number() });

export const reviewFigures = decisions.extend({
  targetMs: z.number(),
  inTime: z.number(),
  medianWaitMs: z.number().nullable(),
  longWaitMs: z.number().nullable(),
  waiting: z.object({ count: z.number(), overdue: z.number() }),
  days: z.array(decisions.extend({ day: z.number() })),
  reviewers: z.array(named.extend({ ...decisions.shape, medianWaitMs: z.number().nullable() })),
  reasons: z.array(z.object({ reason: z.string().nullable(), count: z.number() })),
});

export const reviewProgress = wait.extend({
  usualWaitMs: z.number().nullable(),
  queue: z.object({ place: z.number(), length: z.number() }).nullable(),
  isBeingReviewed: z.boolean(),
  expedite: z
    .object({ status: z.enum(expediteStatuses), reason: z.string().nullable() })
    .nullable(),
  releasePercent: z.number().nullable(),
  releaseProblem: localizedText.nullable(),
});

const anchor = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('line'), file: z.string(), line: z.number(), label: z.string() }),
  z.object({ kind: z.literal('finding'), key: z.string(), label: z.string() }),
  z.object({ kind: z.literal('screenshot'), page: z.string() }),
  z.object({ kind: z.literal('general') }),
]);

const comment = identified.extend({ author: z.string(), body: z.string(), createdAt: instant });

export const threads = z.array(
  identified.extend({
    versionId: z.string(),
    version: z.string(),
    anchor,
    comments: z.array(comment),
  }),
);

export const addedComment = identified.extend({ threadId: z.string() });
