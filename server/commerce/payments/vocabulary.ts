/** `virtual` is for items and paid programs. `standard` is the WeChat Pay v3 form, for real goods. */
export const paymentTypes = ['virtual', 'standard'] as const;
export type PaymentType = (typeof paymentTypes)[number];

export const environments = ['live', 'sandbox'] as const;
export type Environment = (typeof environments)[number];

/** Of a merchant binding, and of a program's access to a type of payment. */
export const paymentGrantStatuses = [
  'pending',
  'active',
  'rejected',
  'withdrawn',
  'ended',
] as const;

/** `wechat` goes over the push channel. `sas` goes to an address of its own. */
export const deliveryShapes = ['wechat', 'sas'] as const;

export const paymentMethods = ['requestMidasPaymentGameItem', 'requestVirtualPayment'] as const;
export type PaymentMethod = (typeof paymentMethods)[number];

/** In minor units. Sums of many such amounts are still exact as JavaScript numbers. */
export const largestAmount = 1_000_000_000_000;
