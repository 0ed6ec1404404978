import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { BackendView } from '@/components/workflow/backend/backend-view';
import { superappDeliveryList } from '@/components/workflow/deliveries/delivery-lists';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.backend'), 'superapp.keys');

export default async function BackendPage({ params, searchParams }: RouteProps<'superappId'>) {
  const { superappId } = await params;
  const input = superappDeliveryList.parse(await searchParams);

  await loadSuperapp(superappId, 'superapp.keys');
  await Promise.all([
    load((trpc) => trpc.backend.get.queryOptions({ superappId })),
    prefetch((trpc) => trpc.deliveries.ofSuperapp.queryOptions({ superappId, ...input })),
  ]);

  return (
    <Hydrate>
      <BackendView superappId={superappId} />
    </Hydrate>
  );
}
