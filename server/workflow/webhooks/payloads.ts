import { z } from 'zod';
import { requestTypes } from '@/server/workflow/review/vocabulary';
import type { WebhookEvent } from './vocabulary';

/** The schemas of some events' `data`. It is sent through them, so only what they name goes out. */
export type EventSchemas = Partial<Record<WebhookEvent, z.ZodType>>;

const reviewData = z.object({
  requestId: z.string(),
  requestType: z.enum(requestTypes),
  /** For a version's review, the version's id. */
  subjectId: z.string(),
  title: z.string(),
  /** A rejection's reason, or the note that came with another outcome. */
  answer: z.string().nullable(),
  /** Whether the superapp's policy decided, and no person. */
  automatic: z.boolean(),
});

export const reviewEvents = {
  'review.submitted': reviewData,
  'review.approved': reviewData,
  'review.rejected': reviewData,
  'review.withdrawn': reviewData,
} satisfies EventSchemas;

/** What every event's body has, beside its `type` and `data`. */
export const envelope = z.object({
  timestamp: z.string(),
  superappId: z.string(),
  teamId: z.string().nullable(),
  appid: z.string().nullable(),
});

export type WebhookBody = z.infer<typeof envelope> & { type: string; data: unknown };
