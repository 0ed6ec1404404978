import { titled } from '@/components/core/i18n/titled';
import { loadSuperapp } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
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
