import { useQuery } from '@tanstack/react-query';
import { History } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { DateTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { useListState } from '@/components/ui/table/use-list-state';
import { supportCodeOf } from '@/runtime/shared/support-code';
import { keptTraceDays } from '@/server/analytics/traces/vocabulary';
import { paths } from '@/server/core/console-paths';
import { can } from '@/server/tenancy/access/roles';
import { occurrenceList } from './trace-lists';
import { useOriginFilters } from './use-origin-filters';

type Props = { appid: string; crashId: string };

export function Occurrences(props: Props) {
  const t = useTranslations('logs');
  const title = t('occurrences.title');

  if (!can(useProgram(props.appid).roles, 'logs.read')) {
    return <Card title={title} description={t('closedHint')} />;
  }

  return (
    <Card flush title={title} description={t('occurrences.hint', { days: keptTraceDays })}>
      <OccurrenceTable {...props} />
    </Card>
  );
}

function OccurrenceTable({ appid, crashId }: Props) {
  const t = useTranslations('logs');
  const { label, platform } = useUnits();
  const filters = useOriginFilters(appid);
  const list = useListState(occurrenceList);
  const query = useQuery(useTRPC().traces.occurrences.queryOptions({ crashId, ...list.input }));

  return (
    <DataTable
      label={t('occurrences.title')}
      list={list}
      query={query}
      search={false}
      filters={filters}
      columns={[
        { header: t('time'), cell: ({ at }) => <DateTime value={at} /> },
        { header: filters.version.label, cell: (row) => label(row.version) },
        { header: filters.platform.label, cell: (row) => platform(row.platform), folds: true },
        {
          header: t('sender'),
          cell: ({ signedIn }) => t(signedIn ? 'signedIn' : 'anonymous'),
          hideBelow: 'sm',
        },
        {
          header: t('supportCode'),
          cell: ({ launchId }) => <code>{supportCodeOf(launchId)}</code>,
          align: 'end',
          hideBelow: 'md',
        },
      ]}
      rowHref={({ id }) => paths.occurrence(appid, crashId, id)}
      empty={
        <EmptyState icon={<History />} title={t('occurrences.none', { days: keptTraceDays })} />
      }
    />
  );
}
