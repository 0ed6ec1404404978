/** `game_item` and `program_item` are named after the call that made them. `program` buys a paid program. */
export const orderKinds = ['game_item', 'program_item', 'standard', 'program'] as const;
export const itemOrderKinds = ['game_item', 'program_item'] as const;

/** `created` is stored but not yet accepted by the superapp's backend. `refunded` means in full. */
export const orderStatuses = [
  'created',
  'awaiting',
  'paid',
  'delivered',
  'closed',
  'refunded',
] as const;

export const closeReasons = ['expired', 'merchant', 'superapp', 'upstream_failed'] as const;

export const refundStatuses = ['reserved', 'confirmed', 'failed'] as const;

export const orderEventTypes = [
  'created',
  'placed',
  'placing_failed',
  'closed',
  'paid',
  'payment_mismatch',
  'second_payment',
  'undeliverable',
  'delivery_queued',
  'delivery_failed',
  'delivered',
  'refund_reserved',
  'refund_confirmed',
  'refund_failed',
] as const;

export type OrderEventType = (typeof orderEventTypes)[number];
