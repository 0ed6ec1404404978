/** Whose server each kind goes to, and so who may read its log. */
export const deliveryTargets = {
  push: 'partner',
  test_push: 'partner',
  consent_push: 'partner',
  erasure_push: 'partner',
  goods: 'partner',
  refund_push: 'partner',
  payment_notice: 'partner',
  refund_notice: 'partner',
  message: 'superapp',
  refund: 'superapp',
  webhook: 'webhook',
  test_webhook: 'webhook',
} as const;

export type DeliveryKindName = keyof typeof deliveryTargets;
export type DeliveryTarget = (typeof deliveryTargets)[DeliveryKindName];

/** `retrying` has failed at least once. `failed` has run out of retries, and can be replayed. */
export const deliveryStatuses = [
  'pending',
  'retrying',
  'delivered',
  'failed',
  'cancelled',
] as const;

/** `failing` is whatever is retrying or has failed, apart from tests. */
export const deliveryFilters = ['failing', ...deliveryStatuses] as const;
