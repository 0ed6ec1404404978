import { skipToken, useQuery } from '@tanstack/react-query';
import { useTRPC } from '@/components/core/trpc/client';
import type { Outputs } from '@/server/entry/console/types';
import { deliveryPolling } from './delivery-status';

export type Delivery = Outputs['deliveries']['get'];

/** One delivery with its attempts, kept current. */
export function useDelivery(deliveryId: string | null) {
  return useQuery(
    useTRPC().deliveries.get.queryOptions(deliveryId ? { deliveryId } : skipToken, {
      refetchInterval: ({ state: { data } }) => !!data && deliveryPolling([data]),
    }),
  );
}
