import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Write } from '@/server/tenancy/access/transact';
import { withinPlace } from '@/server/tenancy/access/within-place';
import { makerOf } from '@/server/tenancy/credentials/maker-of';
import type { Membership } from '@/server/tenancy/members/memberships';
import { webhooks } from './tables';

/** Webhooks of the member's that go on running, each with the address that was shown for it. */
export const keepWebhooksField = z
  .array(z.object({ id: idField, url: z.string().max(2000) }))
  .max(1000)
  .default([]);

export async function takeOverWebhooks(
  write: Write,
  member: Membership,
  kept: z.output<typeof keepWebhooksField>,
) {
  for (const { id, url } of kept) {
    const [webhook] = await write.tx
      .update(webhooks)
      .set({ vouchedBy: await makerOf(write) })
      .where(and(eq(webhooks.id, id), eq(webhooks.url, url), withinPlace(webhooks, member)))
      .returning();
    if (!webhook) throw new Refusal('conflict.webhook_changed');

    const after = { host: new URL(url).host };
    await write.audit({ action: 'webhook.take_over', tenancy: webhook, target: webhook, after });
  }
}
