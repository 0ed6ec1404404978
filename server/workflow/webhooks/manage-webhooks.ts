import { and, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { after, HOUR } from '@/server/core/clock';
import { newId } from '@/server/core/db/ids';
import { filterBy } from '@/server/core/db/paging';
import { planEdit } from '@/server/core/db/plan-edit';
import { editFields } from '@/server/core/errors/expected';
import { idField, nameField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { guardOf, inPlace } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { ofPlace } from '@/server/tenancy/access/within-place';
import { makerOf } from '@/server/tenancy/credentials/maker-of';
import { maxOverlapHours } from '@/server/tenancy/keys/vocabulary';
import { cancelWebhookDeliveries } from '@/server/workflow/deliveries/cancel-deliveries';
import { deliveryListInput, readDeliveries } from '@/server/workflow/deliveries/manage-deliveries';
import { deliveries } from '@/server/workflow/deliveries/tables';
import { callableUrlField } from '@/server/workflow/outbound/url-field';
import { queueWebhook } from './publish-event';
import { newWebhookSecret } from './send-webhook';
import { type Webhook, webhooks } from './tables';
import { maxWebhooksPerPlace, webhookEvents } from './vocabulary';

const webhookInput = z.object({
  name: nameField,
  url: callableUrlField,
  events: z
    .array(z.enum(webhookEvents))
    .min(1)
    .max(100)
    .transform((chosen) => webhookEvents.filter((event) => chosen.includes(event))),
});

const onWebhook = guardOf(async (db, { webhookId }: { webhookId: string }) => {
  const webhook = found((await db.select().from(webhooks).where(eq(webhooks.id, webhookId)))[0]);
  const { id, name, superappId, teamId } = webhook;
  return { webhook, target: { id, name }, tenancy: { superappId, teamId } };
})('settings.manage');

/** Chat tools put a credential into the path, so the audit log gets the host alone. */
function audited({ name, url, events, enabled }: Partial<Webhook>) {
  return { name, host: url && new URL(url).host, events, enabled };
}

export const listWebhooks = operation({
  input: z.object({ placeId: idField }),
  access: inPlace('settings.manage'),
  async run({ platform, db, place }) {
    const { id, name, url, events, enabled, oldSecretEndsAt, createdAt } = webhooks;
    const rows = await db
      .select({ id, name, url, events, enabled, oldSecretEndsAt, createdAt })
      .from(webhooks)
      .where(ofPlace(webhooks, place))
      .orderBy(id);

    const now = platform.clock.now();
    return rows.map(({ oldSecretEndsAt: end, ...row }) => ({
      ...row,
      oldSecretEndsAt: end && end > now ? end : null,
    }));
  },
});

export const createWebhook = operation({
  input: webhookInput.extend({ placeId: idField }),
  access: inPlace('settings.manage'),
  asksAgain: true,
  run: ({ platform, input: { placeId, ...fields }, place, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now, audit } = write;
      const vouchedBy = await makerOf(write);
      await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${`webhooks ${placeId}`}))`);
      if ((await tx.$count(webhooks, ofPlace(webhooks, place))) >= maxWebhooksPerPlace) {
        throw new Refusal('conflict.too_many_webhooks', { most: maxWebhooksPerPlace });
      }

      const id = newId('whk');
      const { secret, sealedSecret } = newWebhookSecret(platform, id);
      const { superappId, teamId } = place;
      await tx
        .insert(webhooks)
        .values({ ...fields, id, superappId, teamId, vouchedBy, sealedSecret, createdAt: now });

      const target = { id, name: fields.name };
      await audit({ action: 'webhook.create', tenancy, target, after: audited(fields) });
      return { id, secret };
    }),
});

export const updateWebhook = operation({
  input: z.object({
    webhookId: idField,
    ...editFields({ ...webhookInput.shape, enabled: z.boolean() }),
  }),
  access: onWebhook,
  asksAgain: true,
  run: ({ input: { webhookId, ...changes }, tenancy, target, transact }) =>
    transact(async (write) => {
      const { tx, audit } = write;
      const isThis = eq(webhooks.id, webhookId);
      const [webhook] = await tx.select().from(webhooks).where(isThis).for('no key update');
      const changed = planEdit(found(webhook), changes);
      if (!changed) return;

      const vouchedBy =
        changed.after.url || changed.after.enabled ? await makerOf(write) : undefined;
      await tx
        .update(webhooks)
        .set({ ...changed.after, vouchedBy })
        .where(isThis);
      await audit({
        action: 'webhook.update',
        tenancy,
        target,
        before: audited(changed.before),
        after: audited(changed.after),
      });
    }),
});

export const rotateWebhookSecret = operation({
  input: z.object({
    webhookId: idField,
    overlapHours: z.number().min(0).max(maxOverlapHours).default(24),
  }),
  access: onWebhook,
  asksAgain: true,
  run: ({ platform, input: { webhookId, overlapHours }, tenancy, target, transact }) =>
    transact(async ({ tx, now, audit }) => {
      const { secret, sealedSecret } = newWebhookSecret(platform, webhookId);
      const overlap =
        overlapHours > 0
          ? {
              sealedOldSecret: sql`${webhooks.sealedSecret}`,
              oldSecretEndsAt: after(now, overlapHours * HOUR),
            }
          : { sealedOldSecret: null, oldSecretEndsAt: null };

      await tx
        .update(webhooks)
        .set({ sealedSecret, ...overlap })
        .where(eq(webhooks.id, webhookId));
      await audit({ action: 'webhook.rotate', tenancy, target, after: { overlapHours } });
      return { secret };
    }),
});

export const deleteWebhook = operation({
  input: z.object({ webhookId: idField }),
  access: onWebhook,
  run: ({ webhook, tenancy, target, transact }) =>
    transact(async ({ tx, audit }) => {
      await tx.delete(webhooks).where(eq(webhooks.id, webhook.id));
      await cancelWebhookDeliveries(tx, webhook.id);
      await audit({ action: 'webhook.delete', tenancy, target, before: audited(webhook) });
    }),
});

export const sendTestWebhook = operation({
  input: z.object({ webhookId: idField }),
  access: onWebhook,
  run: ({ webhook, tenancy, target, transact }) =>
    transact(async (write) => {
      const data = { webhookId: webhook.id };
      const deliveryId = await queueWebhook(write, webhook, tenancy, 'webhook.test', data);

      await write.audit({ action: 'webhook.test', tenancy, target });
      return { deliveryId };
    }),
});

export const listWebhookDeliveries = operation({
  input: deliveryListInput.extend({ placeId: idField, webhookId: idField.optional() }),
  access: inPlace('settings.manage'),
  run: ({ db, input, place }) =>
    readDeliveries(
      db,
      and(
        ofPlace(deliveries, place),
        eq(deliveries.target, 'webhook'),
        filterBy(deliveries.webhookId, input.webhookId),
      ),
      input,
    ),
});
