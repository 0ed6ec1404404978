import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { HealthBadge } from '@/components/analytics/usage/health-badge';
import { useTRPC } from '@/components/core/trpc/client';
import { RolloutBadge } from '@/components/publishing/releases/rollout-badge';
import { VersionStatusBadge } from '@/components/publishing/versions/version-status';
import { pollingFor } from '@/components/tenancy/programs/polling';
import { programList } from '@/components/tenancy/programs/program-list';
import { ProgramStatusBadge } from '@/components/tenancy/programs/program-status';
import { ProgramIcon } from '@/components/ui/avatar';
import { Link } from '@/components/ui/link';
import { DataTable } from '@/components/ui/table/data-table';
import { type Column, TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { useSortLabels } from '@/components/ui/table/use-sort-labels';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { iconPath, type ProgramStatus } from '@/server/tenancy/programs/vocabulary';
import type { ProgramKind } from '@/toolchain/report';

type Row = Outputs['programs']['list']['items'][number];
type Props = { placeId: string; showTeam?: boolean; empty: ReactNode };

const dash = <span className="text-muted">—</span>;

export function ProgramTable({ placeId, showTeam, empty }: Props) {
  const t = useTranslations('programs');
  const sortLabels = useSortLabels();
  const list = useListState(programList);
  const query = useQuery(
    useTRPC().programs.list.queryOptions(
      { placeId, ...list.input },
      {
        refetchInterval: ({ state }) =>
          pollingFor(state.data?.items.map((row) => row.versionInProgress)),
      },
    ),
  );

  const team: Column<Row> = { header: t('team'), cell: (row) => row.team.name, hideBelow: 'lg' };

  const columns: Column<Row>[] = [
    {
      header: t('program'),
      cell: ({ name, icon, kind, appid }) => (
        <TitleCell
          icon={<ProgramIcon name={name} src={iconPath(icon)} />}
          title={name}
          subtitle={
            <>
              {t(`kinds.${kind}.name`)}
              <span className="max-sm:hidden">{` · ${appid}`}</span>
            </>
          }
        />
      ),
    },
    ...(showTeam ? [team] : []),
    { header: t('status'), cell: (row) => <StatusCell row={row} /> },
    { header: t('liveVersion'), cell: (row) => row.liveVersion?.version ?? dash, hideBelow: 'sm' },
    { header: t('inProgress'), cell: (row) => <InProgressCell row={row} />, hideBelow: 'sm' },
    { header: t('health'), cell: (row) => <HealthCell {...row} />, hideBelow: 'md' },
  ];

  return (
    <DataTable
      label={t('title')}
      list={list}
      query={query}
      search={t('search')}
      filters={{
        status: { label: t('status'), options: (status: ProgramStatus) => t(`statuses.${status}`) },
        kind: { label: t('kind'), options: (kind: ProgramKind) => t(`kinds.${kind}.name`) },
      }}
      sortLabels={sortLabels}
      columns={columns}
      rowKey={(row) => row.appid}
      rowHref={(row) => paths.program(row.appid)}
      empty={empty}
    />
  );
}

/** A phone has no room for the next columns, and must still show what needs attention. */
function StatusCell({ row }: { row: Row }) {
  const t = useTranslations('programs.failing');
  const health = row.health?.health;

  return (
    <span className="grid justify-items-start gap-1">
      <span className="flex flex-wrap gap-1">
        <ProgramStatusBadge status={row.status} />
        {(health === 'slow' || health === 'crashing') && (
          <span className="flex md:hidden">
            <HealthBadge health={health} />
          </span>
        )}
      </span>
      {row.failingDeliveries > 0 && (
        <Link
          href={paths.failingDeliveries(row.appid)}
          className="py-1 text-danger text-xs underline"
        >
          {t('title', { count: row.failingDeliveries })}
        </Link>
      )}
      {(row.versionInProgress || row.rollout) && (
        <span className="text-xs sm:hidden">
          <InProgressCell row={row} />
        </span>
      )}
    </span>
  );
}

function HealthCell({ health, isHealthUnavailable }: Row) {
  const t = useTranslations('analytics.health');
  if (isHealthUnavailable) return <span className="text-muted text-xs">{t('unavailable')}</span>;
  if (!health) return dash;

  return (
    <span className="grid justify-items-start gap-0.5">
      <HealthBadge health={health.health} />
      <span className="whitespace-nowrap text-muted text-xs">
        {health.health === 'slow'
          ? t('slowDetail', { share: health.slowShare ?? 0 })
          : t('detail', { launches: health.launches, rate: health.crashRate ?? 0 })}
      </span>
    </span>
  );
}

function InProgressCell({ row: { appid, versionInProgress, rollout } }: { row: Row }) {
  if (!versionInProgress && rollout) {
    return (
      <span className="inline-flex items-center gap-2">
        {rollout.version}
        <RolloutBadge {...rollout} />
      </span>
    );
  }
  if (!versionInProgress) return dash;

  return (
    <Link
      href={paths.version(appid, versionInProgress.id)}
      className="inline-flex items-center gap-2 rounded-sm hover:text-accent"
    >
      {versionInProgress.version}
      <VersionStatusBadge state={versionInProgress.status} />
    </Link>
  );
}
