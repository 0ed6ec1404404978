import type { RouteProps } from '@/components/core/route-props';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';
import { webhookDeliveryList } from './webhook-lists';
import { WebhooksView } from './webhooks-view';

type Props = { placeId: string; searchParams: Awaited<RouteProps['searchParams']> };

/** The same page for a superapp and for a team. */
export async function WebhooksPage({ placeId, searchParams }: Props) {
  const input = webhookDeliveryList.parse(searchParams);

  await Promise.all([
    prefetch((trpc) => trpc.webhooks.list.queryOptions({ placeId })),
    prefetch((trpc) => trpc.webhooks.deliveries.queryOptions({ placeId, ...input })),
  ]);

  return (
    <Hydrate>
      <WebhooksView placeId={placeId} />
    </Hydrate>
  );
}
