import { redirect } from 'next/navigation';
import { prefetchReports } from '@/components/analytics/prefetch-reports';
import { lastWeek } from '@/components/analytics/report-input';
import { titled } from '@/components/i18n/titled';
import { loadSuperapp } from '@/components/shell/load-place';
import { startsAtQueue } from '@/components/shell/places';
import type { RouteProps } from '@/components/shell/route-props';
import { homeQueries } from '@/components/superapps/home-queries';
import { SuperappHome } from '@/components/superapps/superapp-home';
import { can } from '@/server/access/roles';
import { Hydrate, load } from '@/server/console/prefetch';
import { paths } from '@/server/console-paths';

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
