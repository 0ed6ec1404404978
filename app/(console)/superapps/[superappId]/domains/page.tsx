import type { RouteProps } from '@/components/core/route-props';
import { inUseList, ruleList } from '@/components/publishing/domains/domain-lists';
import { SuperappDomains } from '@/components/publishing/domains/superapp-domains';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.domains'));

export default async function DomainsPage({ params, searchParams }: RouteProps<'superappId'>) {
  const { superappId } = await params;
  const rules = ruleList.parse(await searchParams);
  const inUse = inUseList.parse(await searchParams);

  await loadSuperapp(superappId);
  await Promise.all([
    prefetch((trpc) => trpc.domainRules.list.queryOptions({ superappId, ...rules })),
    prefetch((trpc) => trpc.domainRules.inUse.queryOptions({ superappId, ...inUse })),
  ]);

  return (
    <Hydrate>
      <SuperappDomains superappId={superappId} />
    </Hydrate>
  );
}
