import type { RouteProps } from '@/components/core/route-props';
import { grantList } from '@/components/publishing/apis/grant-list';
import { SuperappApis } from '@/components/publishing/apis/superapp-apis';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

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
