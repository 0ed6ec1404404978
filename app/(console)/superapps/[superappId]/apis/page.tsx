import { grantList } from '@/components/apis/grant-list';
import { SuperappApis } from '@/components/apis/superapp-apis';
import { titled } from '@/components/i18n/titled';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, load, prefetch } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.apis'));

export default async function ApisPage({ params, searchParams }: RouteProps<'superappId'>) {
  const { superappId } = await params;
  const input = grantList.parse(await searchParams);

  await loadSuperapp(superappId);
  await Promise.all([
    load((trpc) => trpc.apis.restricted.queryOptions({ superappId })),
    prefetch((trpc) => trpc.apis.grants.queryOptions({ superappId, ...input })),
  ]);

  return (
    <Hydrate>
      <SuperappApis superappId={superappId} />
    </Hydrate>
  );
}
