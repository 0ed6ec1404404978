import { getTranslations } from 'next-intl/server';
import { AnalyticsView } from '@/components/analytics/usage/analytics-view';
import { prefetchAnalytics } from '@/components/analytics/usage/prefetch-reports';
import { parseReportInput } from '@/components/core/reports/report-input';
import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { PageHeader } from '@/components/ui/page-header';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.analytics'));

export default async function SuperappAnalyticsPage(props: RouteProps<'superappId'>) {
  const t = await getTranslations();
  const { id: superappId } = await loadSuperapp((await props.params).superappId);
  const input = parseReportInput(await props.searchParams);

  return (
    <Hydrate after={() => prefetchAnalytics({ superappId }, input)}>
      <PageHeader title={t('shell.nav.analytics')} description={t('analytics.ofSuperapp')} />
      <AnalyticsView subject={{ superappId }} />
    </Hydrate>
  );
}
