export const webhookEvents = [
  'review.submitted',
  'review.approved',
  'review.rejected',
  'review.withdrawn',
  'release.staged',
  'release.raised',
  'release.published',
  'release.halted',
  'release.rolled_back',
  'order.paid',
  'order.delivered',
  'order.closed',
  'order.refunded',
  'order.refund_failed',
] as const;

export type WebhookEvent = (typeof webhookEvents)[number];

export const maxWebhooksPerPlace = 10;
