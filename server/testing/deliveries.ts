import { and, eq, inArray } from 'drizzle-orm';
import { attemptDelivery } from '@/server/workflow/deliveries/attempt-delivery';
import { deliveries } from '@/server/workflow/deliveries/tables';

/** Makes the next attempt of each of a program's waiting deliveries now, as the worker would when it is due. */
export async function attemptWaiting(platform, { appid }) {
  const waiting = await platform.db
    .select()
    .from(deliveries)
    .where(and(eq(deliveries.appid, appid), inArray(deliveries.status, ['pending', 'retrying'])))
    .orderBy(deliveries.id);

  for (const { id, turn } of waiting) await attemptDelivery(platform, { deliveryId: id, turn });
  return waiting.map((delivery) => delivery.id);
}
