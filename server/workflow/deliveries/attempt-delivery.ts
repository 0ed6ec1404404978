import { eq } from 'drizzle-orm';
import { newId } from '@/server/core/db/ids';
import type { Jobs } from '@/server/core/db/queue';
import { only } from '@/server/core/db/rows';
import { storableText } from '@/server/core/db/storable-text';
import type { Platform } from '@/server/core/platform';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact, type Write } from '@/server/tenancy/access/transact';
import type { Exchange, OutboundRequest } from '@/server/workflow/outbound/send-outbound';
import { scheduleAttempt } from './queue-delivery';
import { deliveries, deliveryAttempts, type StoredDelivery } from './tables';

const isWaiting = ({ status }: StoredDelivery) => status === 'pending' || status === 'retrying';

/** A plain push's signature does not cover its body, so whoever read one could forge another push. */
function withoutSignatures({ url, headers, ...request }: OutboundRequest): OutboundRequest {
  const hidden = Object.entries(headers).map(([name, value]) => [
    name,
    /signature$/i.test(name) ? 'hidden' : value,
  ]);
  return {
    ...request,
    url: url.replace(/([?&](msg_)?signature=)[^&]*/g, '$1hidden'),
    headers: Object.fromEntries(hidden),
  };
}

async function settleAttempt(
  write: Write,
  attempted: StoredDelivery,
  exchange: Exchange,
): Promise<void> {
  const { tx, now } = write;
  const kind = write.platform.registries.deliveryKinds[attempted.kind];
  const isThis = eq(deliveries.id, attempted.id);

  await kind.lock?.(write, attempted);
  const delivery = only(await tx.select().from(deliveries).where(isThis).for('no key update'));
  if (!isWaiting(delivery)) return;

  if (!exchange.problem) {
    const deliveredAt = delivery.deliveredAt ?? now;
    await tx
      .update(deliveries)
      .set({ status: 'delivered', deliveredAt, nextAttemptAt: null })
      .where(isThis);
    if (!delivery.deliveredAt) await kind.delivered?.(write, delivery, exchange);
    return;
  }

  // It was replayed meanwhile, and that turn decides what follows.
  if (delivery.turn !== attempted.turn) return;

  const failures = delivery.failures + 1;
  const delayMs = delivery.deliveredAt ? null : kind.retryAfter(failures);

  if (delayMs !== null) {
    await scheduleAttempt(write, delivery.id, { status: 'retrying', failures, delayMs });
  } else {
    // A replay of what was once acknowledged is tried once, and cannot undo that.
    const status = delivery.deliveredAt ? 'delivered' : 'failed';
    await tx.update(deliveries).set({ status, failures, nextAttemptAt: null }).where(isThis);
  }
  await kind.failed?.(write, { ...delivery, failures }, exchange);
}

async function sendAndRecord(platform: Platform, delivery: StoredDelivery): Promise<void> {
  const started = performance.now();
  const exchange = await platform.registries.deliveryKinds[delivery.kind].send(platform, delivery);
  const durationMs = Math.round(performance.now() - started);
  const { request, reply, problem } = exchange;

  await transact(platform, systemActor, async (write) => {
    await settleAttempt(write, delivery, exchange);
    await write.tx.insert(deliveryAttempts).values({
      id: newId('try'),
      deliveryId: delivery.id,
      at: write.now,
      durationMs,
      request: request && withoutSignatures(request),
      reply: reply && { status: reply.status, body: storableText(reply.body, 4000) },
      problem: problem?.inEveryLanguage(),
    });
  });
}

export async function attemptDelivery(platform: Platform, job: Jobs['deliver']): Promise<void> {
  const [delivery] = await platform.db
    .select()
    .from(deliveries)
    .where(eq(deliveries.id, job.deliveryId));
  if (!delivery || !isWaiting(delivery) || delivery.turn !== job.turn) return;

  await sendAndRecord(platform, delivery);
}
