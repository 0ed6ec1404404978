import { useTranslations } from 'next-intl';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { useUnits } from '@/components/core/i18n/use-units';
import { type ReportProps, useReport } from '@/components/core/reports/use-report';
import { ProgramIcon } from '@/components/ui/avatar';
import { Card } from '@/components/ui/card';
import { Select } from '@/components/ui/input';
import { Table, TitleCell } from '@/components/ui/table/table';
import { paths } from '@/server/core/console-paths';
import { iconPath } from '@/server/tenancy/programs/vocabulary';
import { HealthBadge } from './health-badge';

const orders = ['traffic', 'crashes', 'slowness'] as const;
const orderParser = parseAsStringLiteral(orders).withDefault('traffic');

export function Rankings(props: ReportProps) {
  const t = useTranslations('analytics');
  const { count, percent } = useUnits();
  const [order, setOrder] = useQueryState('rank', orderParser);
  const { data } = useReport('rankings', props);
  const search = new URLSearchParams(props.input);

  return (
    <Card
      flush
      id="programs"
      title={t('rankings.title')}
      description={t('rankings.hint')}
      actions={
        <Select
          aria-label={t('rankings.order')}
          value={order}
          options={orders.map((value) => ({ value, label: t(`rankings.orders.${value}`) }))}
          onChange={(event) => setOrder(orderParser.parse(event.target.value))}
        />
      }
    >
      <Table
        label={t('rankings.title')}
        rows={data?.[order]}
        rowKey={(row) => row.appid}
        rowHref={(row) => `${paths.program(row.appid)}/analytics?${search}`}
        columns={[
          {
            header: t('rankings.program'),
            cell: ({ name, icon }) => (
              <TitleCell icon={<ProgramIcon name={name} src={iconPath(icon)} />} title={name} />
            ),
          },
          {
            header: t('health.title'),
            cell: (row) => <HealthBadge health={row.health} />,
            hideBelow: 'sm',
          },
          { header: t('figures.launches'), cell: (row) => count(row.launches), align: 'end' },
          { header: t('figures.crashRate'), cell: (row) => percent(row.crashRate), align: 'end' },
          { header: t('figures.slowShare'), cell: (row) => percent(row.slowShare), align: 'end' },
        ]}
      />
    </Card>
  );
}
