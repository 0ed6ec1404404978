'use client';

import { useQuery } from '@tanstack/react-query';
import { Puzzle } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { VersionStatusBadge } from '@/components/publishing/versions/version-status';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { dependentList, pluginVersionList } from './plugin-lists';
import { type PluginVersion, VersionTakedown } from './version-takedown';

function Standing({ takedowns, isOffered }: PluginVersion) {
  const t = useTranslations('plugins');

  if (takedowns.length === 0) {
    return (
      <StatusBadge tone={isOffered ? 'success' : 'neutral'}>
        {t(isOffered ? 'statuses.offered' : 'statuses.not_offered')}
      </StatusBadge>
    );
  }

  return takedowns.map(({ side, reason }) => (
    <div key={side} className="py-0.5">
      <StatusBadge tone="danger">{t(`takedown.by.${side}`)}</StatusBadge>
      <p className="wrap-anywhere mt-0.5 max-w-64 text-muted text-xs">{reason}</p>
    </div>
  ));
}

/** A plug-in's released versions, and the programs that are pinned to each. */
export function Dependents({ appid }: { appid: string }) {
  const t = useTranslations('plugins');
  const trpc = useTRPC();
  const plugin = useProgram(appid);

  const versionList = useListState(pluginVersionList);
  const versions = useQuery(trpc.plugins.versions.queryOptions({ appid, ...versionList.input }));
  const list = useListState(dependentList);
  const dependents = useQuery(trpc.plugins.dependents.queryOptions({ appid, ...list.input }));

  const options = (versions.data?.items ?? []).map(({ version }) => ({
    value: version,
    label: version,
  }));

  return (
    <>
      <Section title={t('released.title')} description={t('released.description')}>
        <DataTable
          label={t('released.title')}
          list={versionList}
          query={versions}
          search={false}
          columns={[
            {
              header: t('version'),
              cell: ({ version, programs, livePrograms }) => (
                <TitleCell
                  title={version}
                  subtitle={t('released.dependents', { programs, livePrograms })}
                />
              ),
            },
            { header: t('status'), cell: (row) => <Standing {...row} /> },
            {
              header: t('actions'),
              hideHeader: true,
              align: 'end',
              cell: (row) => <VersionTakedown plugin={plugin} row={row} />,
            },
          ]}
          empty={
            <EmptyState
              icon={<Puzzle />}
              title={t('released.none')}
              description={t('released.noneHint')}
            />
          }
        />
      </Section>

      <Section title={t('dependents.title')}>
        <DataTable
          label={t('dependents.title')}
          list={list}
          query={dependents}
          search={t('dependents.search')}
          filters={{ version: { label: t('pinned'), options } }}
          columns={[
            {
              header: t('program'),
              cell: (row) => (
                <TitleCell
                  title={`${row.programName} ${row.programVersion}`}
                  subtitle={row.teamName}
                />
              ),
            },
            {
              header: t('status'),
              hideBelow: 'sm',
              cell: ({ live, reachesDevices, status }) => (
                <VersionStatusBadge state={live ? 'live' : reachesDevices ? 'staged' : status} />
              ),
            },
            { header: t('range'), hideBelow: 'sm', cell: ({ range }) => <code>{range}</code> },
            { header: t('pinned'), cell: ({ version }) => version },
          ]}
          empty={<EmptyState title={t('dependents.none')} description={t('dependents.noneHint')} />}
        />
      </Section>
    </>
  );
}
