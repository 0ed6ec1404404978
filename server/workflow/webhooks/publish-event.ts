import { and, arrayContains, eq, isNull, or } from 'drizzle-orm';
import type { Tenancy } from '@/server/tenancy/access/authorise';
import type { Write } from '@/server/tenancy/access/transact';
import { queueDelivery } from '@/server/workflow/deliveries/queue-delivery';
import type { ReviewRequest } from '@/server/workflow/review/tables';
import type { WebhookBody, WebhookData } from './payloads';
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

/** Queues an event for the team's and the superapp's webhooks, with the change that it tells of. */
export async function publishEvent<Event extends WebhookEvent>(
  write: Write,
  about: Tenancy & { teamId: string },
  event: Event,
  data: WebhookData[Event],
): Promise<void> {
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

/** A request's note stays out: it often holds a test account's password. */
export function publishReviewStep(write: Write, request: ReviewRequest): Promise<void> {
  const { id, type, subjectId, title, status, answer, settledBy } = request;

  return publishEvent(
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
