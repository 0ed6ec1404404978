import { and, arrayContains, eq, isNull, or } from 'drizzle-orm';
import type { z } from 'zod';
import type { Tenancy } from '@/server/tenancy/access/authorise';
import type { Write } from '@/server/tenancy/access/transact';
import { queueDelivery } from '@/server/workflow/deliveries/queue-delivery';
import type { ReviewRequest } from '@/server/workflow/review/tables';
import { type EventSchemas, reviewEvents, type WebhookBody } from './payloads';
import { type Webhook, webhooks } from './tables';
import type { WebhookEvent } from './vocabulary';
import { webhookStore } from './webhook-credentials';

export function queueWebhook(
  write: Write,
  webhook: Webhook,
  { superappId, teamId = null, appid = null }: Tenancy,
  type: WebhookEvent | 'webhook.test',
  data: unknown,
): Promise<string> {
  const timestamp = write.now.toISOString();
  const payload: WebhookBody = { type, timestamp, superappId, teamId, appid, data };
  const kind = type === 'webhook.test' ? 'test_webhook' : 'webhook';

  // The delivery belongs to the webhook's place: a team must not read the superapp's address.
  const sender = { superappId, teamId: webhook.teamId, appid };
  return queueDelivery(write, sender, { kind, event: type, payload, webhookId: webhook.id });
}

type Subject = Tenancy & { teamId: string };

async function queueForListeners(write: Write, about: Subject, event: WebhookEvent, data: unknown) {
  const listening = await write.tx
    .select()
    .from(webhooks)
    .where(
      and(
        eq(webhooks.superappId, about.superappId),
        or(isNull(webhooks.teamId), eq(webhooks.teamId, about.teamId)),
        eq(webhooks.enabled, true),
        webhookStore.makerHasRight,
        arrayContains(webhooks.events, [event]),
      ),
    );

  for (const webhook of listening) await queueWebhook(write, webhook, about, event, data);
}

/**
 * Returns a function that queues one of these events for the team's and the superapp's webhooks,
 * in the transaction of the change that it tells of.
 */
export function eventPublisher<Schemas extends EventSchemas>(schemas: Schemas) {
  return <Event extends keyof Schemas & WebhookEvent>(
    write: Write,
    about: Subject,
    event: Event,
    data: z.input<Schemas[Event]>,
  ): Promise<void> => queueForListeners(write, about, event, schemas[event]?.parse(data));
}

const publishReviewEvent = eventPublisher(reviewEvents);

/** A request's note stays out: it often holds a test account's password. */
export function publishReviewStep(write: Write, request: ReviewRequest): Promise<void> {
  const { id, type, subjectId, title, status, answer, settledBy } = request;

  return publishReviewEvent(
    write,
    request,
    status === 'pending' ? 'review.submitted' : `review.${status}`,
    {
      requestId: id,
      requestType: type,
      subjectId,
      title,
      answer: answer || null,
      automatic: status !== 'pending' && settledBy === null,
    },
  );
}
