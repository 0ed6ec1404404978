import { titled } from '@/components/i18n/titled';
import { SuperappKeys } from '@/components/keys/superapp-keys';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, load } from '@/server/console/prefetch';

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
