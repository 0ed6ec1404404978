import { z } from 'zod';
import {
  type DeliveryKindName,
  deliveryStatuses,
  deliveryTargets,
} from '@/server/workflow/deliveries/vocabulary';
import { webhookEvents } from '@/server/workflow/webhooks/vocabulary';
import { identified, instant, localizedText, named, pageOf } from '../common-replies';

export const webhooks = z.array(
  named.extend({
    url: z.string(),
    events: z.array(z.enum(webhookEvents)),
    enabled: z.boolean(),
    oldSecretEndsAt: instant.nullable(),
    createdAt: instant,
  }),
);

export const webhookSecret = z.object({ secret: z.string() });

export const createdWebhook = identified.extend(webhookSecret.shape);

export const queuedDelivery = z.object({ deliveryId: z.string() });

export const deliveryState = identified.extend({
  status: z.enum(deliveryStatuses),
  nextAttemptAt: instant.nullable(),
});

const deliverySummary = deliveryState.extend({
  kind: z.enum(Object.keys(deliveryTargets) as DeliveryKindName[]),
  target: z.enum(Object.values(deliveryTargets)),
  event: z.string(),
  appid: z.string().nullable(),
  subjectId: z.string().nullable(),
  webhookId: z.string().nullable(),
  createdAt: instant,
});

export const deliveryPage = pageOf(
  deliverySummary.extend({ programName: z.string().nullable(), attempts: z.number() }),
);

const sentRequest = z.object({
  method: z.string(),
  url: z.string(),
  headers: z.record(z.string(), z.string()),
  body: z.string().optional(),
  plainBody: z.string().optional(),
});

const attempt = identified.extend({
  deliveryId: z.string(),
  at: instant,
  durationMs: z.number(),
  request: sentRequest.nullable(),
  reply: z.object({ status: z.number(), body: z.string() }).nullable(),
  problem: localizedText.nullable(),
});

export const delivery = deliverySummary.extend({
  superappId: z.string(),
  teamId: z.string().nullable(),
  payload: z.unknown().optional(),
  failures: z.number(),
  deliveredAt: instant.nullable(),
  attempts: z.array(attempt),
});
