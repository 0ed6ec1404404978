import { BackendView } from '@/components/backend/backend-view';
import { superappDeliveryList } from '@/components/deliveries/delivery-lists';
import { titled } from '@/components/i18n/titled';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, load, prefetch } from '@/server/console/prefetch';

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
