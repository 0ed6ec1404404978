import { and, eq, isNull } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { deliveries } from './tables';

export async function cancelWebhookDeliveries(db: Queryable, webhookId: string): Promise<void> {
  await db
    .update(deliveries)
    .set({ status: 'cancelled', nextAttemptAt: null })
    .where(and(eq(deliveries.webhookId, webhookId), isNull(deliveries.deliveredAt)));
}
