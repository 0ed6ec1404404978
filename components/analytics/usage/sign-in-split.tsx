import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import type { Report } from '@/components/core/reports/use-report';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { Table } from '@/components/ui/table/table';

type Props = { report: Report<'overview'> };

const withUser = 'createContainer({ ...options, user: { id: userId, getToken } });';

/** Without a user token there are charts, but no health, and nothing halts a bad release. */
export function OnlyAnonymous({ report }: Props) {
  const t = useTranslations('analytics.split');
  const { signedIn, anonymous } = report.current.totals;
  if (signedIn.launches > 0 || anonymous.launches === 0) return null;

  return (
    <Callout tone="warning" title={t('onlyAnonymous')}>
      <p>{t('onlyAnonymousHint')}</p>
      <CodeBlock className="mt-2" code={withUser} wraps />
    </Callout>
  );
}

export function SignInSplit({ report }: Props) {
  const t = useTranslations('analytics');
  const { count, percent } = useUnits();
  const { totals } = report.current;

  return (
    <Card flush title={t('split.title')} description={t('split.hint')}>
      <Table
        label={t('split.title')}
        rows={(['signedIn', 'anonymous'] as const).map((id) => ({ id, ...totals[id] }))}
        columns={[
          { header: t('filters.audience'), cell: ({ id }) => t(`split.${id}`) },
          { header: t('figures.launches'), cell: (row) => count(row.launches), align: 'end' },
          {
            header: t('split.share'),
            cell: (row) => percent(totals.launches > 0 ? row.launches / totals.launches : null),
            align: 'end',
          },
          {
            header: t('split.pageViews'),
            cell: (row) => count(row.pageViews),
            align: 'end',
            hideBelow: 'sm',
          },
          { header: t('figures.crashRate'), cell: (row) => percent(row.crashRate), align: 'end' },
        ]}
      />
    </Card>
  );
}
