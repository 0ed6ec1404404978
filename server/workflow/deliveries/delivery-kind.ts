import type { Platform } from '@/server/core/platform';
import type { Schedule } from '@/server/core/retry-schedules';
import type { Write } from '@/server/tenancy/access/transact';
import type { Exchange } from '@/server/workflow/outbound/send-outbound';
import type { Delivery, StoredDelivery } from './tables';
import type { DeliveryKindName } from './vocabulary';

/** What a domain supplies to have something carried to another system. */
export interface DeliveryKind<Payload = unknown, Row = Delivery<Payload>> {
  retryAfter: Schedule;
  /** Makes one attempt. It may be made more than once, so the receiver must be able to tell repeats. */
  send(platform: Platform, delivery: Row): Promise<Exchange>;
  /** Takes the lock that other writers take before they touch the delivery, to keep one lock order. */
  lock?(write: Write, delivery: Row): Promise<unknown>;
  /** Runs once, with the first acknowledgement. */
  delivered?(write: Write, delivery: Row, exchange: Exchange): Promise<void>;
  /** Runs with each failed attempt. `delivery.failures` counts it. */
  failed?(write: Write, delivery: Row, exchange: Exchange): Promise<void>;
}

declare module '@/server/core/platform' {
  interface Registries {
    deliveryKinds: Record<DeliveryKindName, DeliveryKind<unknown, StoredDelivery>>;
  }
}
