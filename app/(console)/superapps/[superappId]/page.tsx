import { redirect } from 'next/navigation';
import { homeQueries } from '@/components/admin/overviews/superapps/home-queries';
import { SuperappHome } from '@/components/admin/overviews/superapps/superapp-home';
import { prefetchReports } from '@/components/analytics/usage/prefetch-reports';
import { lastWeek } from '@/components/core/reports/report-input';
import type { RouteProps } from '@/components/core/route-props';
import { startsAtQueue } from '@/components/entry/shell/places';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { paths } from '@/server/core/console-paths';
import { Hydrate, load } from '@/server/entry/console/prefetch';
import { can } from '@/server/tenancy/access/roles';

export const generateMetadata = titled((t) => t('shell.nav.home'));

export default async function SuperappHomePage({ params }: RouteProps<'superappId'>) {
  const { superappId } = await params;
  const { roles } = await loadSuperapp(superappId);
  if (startsAtQueue(roles)) redirect(paths.reviews(superappId));

  await Promise.all([
    load((trpc) => trpc.superapps.summary.queryOptions({ superappId })),
    load((trpc) => trpc.requests.list.queryOptions(homeQueries.waiting(superappId, roles))),
    can(roles, 'settings.manage') && load((trpc) => trpc.backend.get.queryOptions({ superappId })),
    can(roles, 'superapp.keys') &&
      load((trpc) => trpc.deliveries.ofSuperapp.queryOptions(homeQueries.failing(superappId))),
    load((trpc) => trpc.rollouts.unhealthy.queryOptions({ superappId })),
    prefetchReports({ superappId }, lastWeek),
    can(roles, 'orders.read') &&
      load((trpc) => trpc.books.revenue.queryOptions({ scopeId: superappId })),
    can(roles, 'audit.read') &&
      load((trpc) => trpc.audit.list.queryOptions(homeQueries.activity(superappId))),
  ]);

  return (
    <Hydrate>
      <SuperappHome superappId={superappId} />
    </Hydrate>
  );
}
