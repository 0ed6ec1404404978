import { networkOf } from '@/server/core/network/address-ranges';
import type { Actor } from '@/server/tenancy/access/actor';

/** Where a caller comes from, for limits. Callers behind a proxy that is not configured are kept apart. */
export function sourceOf(actor: Actor): string {
  const network = networkOf(actor.address ?? 'unknown');
  const forwardedFor = actor.type === 'anonymous' && actor.forwardedFor;

  return forwardedFor ? `${networkOf(forwardedFor)} via ${network}` : network;
}
