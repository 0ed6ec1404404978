import { z } from 'zod';
import { orderWebhookEvents } from '@/server/commerce/orders/publish-order-step';
import { releaseEvents } from '@/server/publishing/releases/release-webhooks';
import { envelope, reviewEvents } from '@/server/workflow/webhooks/payloads';
import type { WebhookEvent } from '@/server/workflow/webhooks/vocabulary';
import type { Schema } from './vocabulary';

const eventData = { ...reviewEvents, ...releaseEvents, ...orderWebhookEvents };

/** A schema as its values look in JSON. */
export function describeReply(reply: z.ZodType): Schema {
  const { $schema: _, ...schema } = z.toJSONSchema(reply, {
    // The output form would forbid other fields, and later releases may add some.
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      if (zodSchema instanceof z.ZodDate) {
        Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
      }
    },
  });
  return schema as Schema;
}

export function describeWebhookBody(event: WebhookEvent): Schema {
  return describeReply(
    z.object({ type: z.literal(event), ...envelope.shape, data: eventData[event] }),
  );
}
