import { type PaymentMethod, paymentMethods } from '@/server/commerce/payments/vocabulary';
import { isHmacOf } from '@/server/core/vault/secrets';

/** The vendors' pages disagree on a program's prefix, so it may use either. */
export function prefixesFor(method: PaymentMethod): readonly PaymentMethod[] {
  return method === 'requestVirtualPayment' ? paymentMethods : [method];
}

/** Over the exact text that was sent, never a copy that was parsed and written again. */
export function isPaySig(
  paySig: string,
  appKey: string,
  method: PaymentMethod,
  signData: string,
): boolean {
  return prefixesFor(method).some((prefix) => isHmacOf(paySig, appKey, `${prefix}&${signData}`));
}
