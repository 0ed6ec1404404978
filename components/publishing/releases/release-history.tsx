import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { VersionStatusBadge } from '@/components/publishing/versions/version-status';
import { isTakenDown, type Program } from '@/components/tenancy/programs/use-program';
import { StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { paths } from '@/server/core/console-paths';
import { releaseList } from './release-list';
import { RolloutBadge } from './rollout-badge';

export function ReleaseHistory({ program }: { program: Program }) {
  const { appid } = program;
  const t = useTranslations('releases.history');
  const list = useListState(releaseList);
  const query = useQuery(useTRPC().releases.list.queryOptions({ appid, ...list.input }));

  function status({ number, revertedAt }: { number: number; revertedAt: Date | null }) {
    const { rollout } = program;
    if (rollout && rollout.state !== 'halted' && number === program.releaseNumber) {
      return <RolloutBadge {...rollout} />;
    }
    if (number === query.data?.liveRelease?.number) {
      return <VersionStatusBadge state={isTakenDown(program) ? 'taken_down' : 'live'} />;
    }
    if (revertedAt) return <StatusBadge tone="warning">{t('reverted')}</StatusBadge>;
    return <StatusBadge>{t('replaced')}</StatusBadge>;
  }

  return (
    <Section title={t('title')}>
      <DataTable
        label={t('title')}
        list={list}
        query={query}
        search={false}
        columns={[
          {
            header: t('version'),
            cell: ({ version, kind, number }) => (
              <TitleCell title={version} subtitle={t(`kinds.${kind}`, { number })} />
            ),
          },
          { header: t('status'), cell: status },
          { header: t('by'), cell: (row) => row.releasedBy ?? t('bySystem'), hideBelow: 'sm' },
          {
            header: t('when'),
            cell: (row) => <RelativeTime value={row.createdAt} />,
            align: 'end',
          },
        ]}
        rowHref={(row) => paths.version(appid, row.versionId)}
        empty={<EmptyState title={t('none')} />}
      />
    </Section>
  );
}
