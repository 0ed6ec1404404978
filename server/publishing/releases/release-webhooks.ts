import { z } from 'zod';
import { eventPublisher } from '@/server/workflow/webhooks/publish-event';

const releaseData = z.object({
  versionId: z.string(),
  version: z.string(),
  releaseNumber: z.number(),
  percent: z.number(),
});

const haltData = releaseData.extend({
  /** What devices return to, under `releaseNumber`. */
  liveVersion: z.string(),
  reason: z.string().nullable(),
  /** Whether the health gate halted it, and no person. */
  automatic: z.boolean(),
});

export const releaseEvents = {
  'release.staged': releaseData,
  'release.raised': releaseData,
  'release.published': releaseData,
  'release.halted': haltData,
  'release.rolled_back': releaseData,
};

export const publishReleaseEvent = eventPublisher(releaseEvents);
