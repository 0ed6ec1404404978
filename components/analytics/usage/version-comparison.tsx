import { useTranslations } from 'next-intl';
import { parseAsString, useQueryStates } from 'nuqs';
import { useUnits } from '@/components/core/i18n/use-units';
import type { Report } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Select } from '@/components/ui/input';
import { Table } from '@/components/ui/table/table';

type Row = Report<'versions'>['versions'][number];

const parsers = { compare: parseAsString, with: parseAsString };

export function VersionComparison({ versions }: { versions: Row[] }) {
  const t = useTranslations('analytics');
  const { count, percent, duration, label } = useUnits();
  const [params, setParams] = useQueryStates(parsers);

  const first = versions.find(({ version }) => version === params.compare) ?? versions[0];
  const others = versions.filter((row) => row !== first);
  const second = others.find(({ version }) => version === params.with) ?? others[0];

  if (!first || !second) {
    return (
      <Card flush title={t('versions.compare')}>
        <EmptyState title={t('versions.onlyOne')} />
      </Card>
    );
  }

  const choose = (name: keyof typeof parsers, chosen: Row, among: Row[]) => (
    <Select
      aria-label={t(`versions.choose.${name}`)}
      value={chosen.version}
      options={among.map(({ version }) => ({ value: version, label: label(version) }))}
      onChange={(event) => setParams({ [name]: event.target.value })}
    />
  );

  const figures: { id: string; of: (row: Row) => string }[] = [
    { id: t('figures.launches'), of: (row) => count(row.launches) },
    { id: t('figures.crashRate'), of: (row) => percent(row.crashRate) },
    { id: t('figures.crashFree'), of: (row) => percent(row.crashFreeDevices) },
    { id: t('figures.cachedP50'), of: (row) => duration(row.cached.p50) },
    { id: t('figures.cachedP95'), of: (row) => duration(row.cached.p95) },
    { id: t('figures.downloadP95'), of: (row) => duration(row.download.p95) },
    { id: t('figures.warmP95'), of: (row) => duration(row.warm.p95) },
  ];

  return (
    <Card
      flush
      id="compare"
      title={t('versions.compare')}
      actions={
        <>
          {choose('compare', first, versions)}
          {choose('with', second, others)}
        </>
      }
    >
      <Table
        label={t('versions.compare')}
        rows={figures}
        columns={[
          { header: t('versions.figure'), cell: ({ id }) => id, className: 'h-8' },
          ...[first, second].map((row) => ({
            header: label(row.version),
            cell: ({ of }: (typeof figures)[number]) => of(row),
            align: 'end' as const,
            className: 'h-8',
          })),
        ]}
      />
    </Card>
  );
}
