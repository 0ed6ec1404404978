import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { SuperappKeys } from '@/components/tenancy/keys/superapp-keys';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.keys'), 'superapp.keys');

export default async function KeysPage({ params }: RouteProps<'superappId'>) {
  const { superappId } = await params;

  await loadSuperapp(superappId, 'superapp.keys');
  await load((trpc) => trpc.superappKeys.list.queryOptions({ superappId }));

  return (
    <Hydrate>
      <SuperappKeys superappId={superappId} />
    </Hydrate>
  );
}
