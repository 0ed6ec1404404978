import { inUseList, ruleList } from '@/components/domains/domain-lists';
import { SuperappDomains } from '@/components/domains/superapp-domains';
import { titled } from '@/components/i18n/titled';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, prefetch } from '@/server/console/prefetch';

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
