import { createHmac, randomBytes } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { unixSeconds } from '@/server/core/clock';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { dayLongSchedule, noRetries } from '@/server/core/retry-schedules';
import type { DeliveryKind } from '@/server/workflow/deliveries/delivery-kind';
import type { StoredDelivery } from '@/server/workflow/deliveries/tables';
import { neverSent, sendOutbound } from '@/server/workflow/outbound/send-outbound';
import { type Webhook, webhooks } from './tables';

/* The headers, the secret's form and the signature follow the Standard Webhooks specification. */

const secretPrefix = 'whsec_';

const sealedFor = (webhookId: string) => `webhook ${webhookId}`;

export function newWebhookSecret({ vault }: Platform, webhookId: string) {
  const secret = secretPrefix + randomBytes(24).toString('base64');
  return { secret, sealedSecret: vault.seal(secret, sealedFor(webhookId)) };
}

/** During a rotation's overlap there are two signatures, and a receiver accepts either. */
function sign({ vault, clock }: Platform, webhook: Webhook, content: string): string {
  const { id, sealedSecret, sealedOldSecret, oldSecretEndsAt } = webhook;
  const overlaps = sealedOldSecret && oldSecretEndsAt && oldSecretEndsAt > clock.now();

  return (overlaps ? [sealedSecret, sealedOldSecret] : [sealedSecret])
    .map((sealed) => vault.unseal(sealed, sealedFor(id)).slice(secretPrefix.length))
    .map((key) => createHmac('sha256', Buffer.from(key, 'base64')).update(content))
    .map((mac) => `v1,${mac.digest('base64')}`)
    .join(' ');
}

async function send(platform: Platform, { id, kind, webhookId, payload }: StoredDelivery) {
  const [webhook] = await platform.db
    .select()
    .from(webhooks)
    .where(eq(webhooks.id, webhookId ?? ''));
  if (!webhook || (!webhook.enabled && kind !== 'test_webhook')) {
    return neverSent(new Refusal('upstream.webhook_off'));
  }

  const body = JSON.stringify(payload);
  const timestamp = String(unixSeconds(platform.clock.now()));
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Atrium',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': sign(platform, webhook, `${id}.${timestamp}.${body}`),
  };
  const request = { method: 'POST', url: webhook.url, headers, body };
  return sendOutbound(platform, request, { timeoutMs: 10_000 });
}

type Kind = DeliveryKind<unknown, StoredDelivery>;

export const webhookDelivery: Kind = { retryAfter: dayLongSchedule, send };

export const testWebhookDelivery: Kind = { retryAfter: noRetries, send };
