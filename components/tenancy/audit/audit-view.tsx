'use client';

import { useQuery } from '@tanstack/react-query';
import { ScrollText } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { ExportButton } from '@/components/ui/table/toolbar';
import { useListState } from '@/components/ui/table/use-list-state';
import { useSortLabels } from '@/components/ui/table/use-sort-labels';
import { useHydrated } from '@/components/ui/use-hydrated';
import { auditActions, auditEntities } from '@/server/tenancy/audit/vocabulary';
import { Actor } from './actor';
import { type AuditEntry, auditList, boundsOfDays, isLoggedFor } from './audit-list';
import { ChangeSummary } from './changes';
import { EntryDetails } from './entry-details';
import { useTargetName } from './field-words';

function exportPath(placeId: string | undefined, filters: Record<string, string>): string {
  return placeId
    ? `/api/v1/audit.csv?${new URLSearchParams({ placeId, ...filters })}`
    : `/api/v1/platform/audit.csv?${new URLSearchParams(filters)}`;
}

export function AuditView({ placeId }: { placeId?: string }) {
  const t = useTranslations('audit');
  const nav = useTranslations('shell.nav');
  const trpc = useTRPC();
  const nameTarget = useTargetName();
  const list = useListState(auditList);
  const log = placeId ? 'place' : 'platform';

  const { since, until, cursor, limit: _limit, ...chosen } = list.input;
  const filters = { ...chosen, ...boundsOfDays(since, until) };
  const input = { ...filters, cursor };
  const knowsDays = useHydrated() || (!since && !until);

  const entries = useQuery(
    placeId
      ? trpc.audit.list.queryOptions({ placeId, ...input })
      : trpc.platform.audit.queryOptions(input),
  );

  function subjectOf(entry: AuditEntry): string {
    const { teamId, teamName, programName } = entry;
    const targetName = nameTarget(entry);
    const isOtherTeam = teamName && teamId !== placeId && teamName !== targetName;
    const lacksProgram = programName && !targetName.startsWith(programName);

    return [targetName, lacksProgram && programName, isOtherTeam && teamName]
      .filter(Boolean)
      .join(' · ');
  }

  const entities = auditEntities.filter((entity) => isLoggedFor(log, entity));
  const actions = (chosen.entity ? [chosen.entity] : entities).flatMap((entity) =>
    auditActions.filter((action) => action.startsWith(`${entity}.`) || action === chosen.action),
  );

  return (
    <>
      <PageHeader
        title={nav('audit')}
        description={t(`description.${log}`)}
        actions={knowsDays && <ExportButton href={exportPath(placeId, filters)} />}
      />

      <DataTable
        label={nav('audit')}
        list={list}
        query={entries}
        search={t('search')}
        filters={{
          entity: {
            label: t('entity'),
            options: entities.map((value) => ({ value, label: t(`entities.${value}`) })),
          },
          action: {
            label: t('action'),
            options: [...new Set(actions)].map((value) => ({
              value,
              label: t(`actions.${value}`),
            })),
          },
          since: { label: t('from') },
          until: { label: t('until') },
        }}
        sortLabels={useSortLabels()}
        columns={[
          {
            header: t('action'),
            cell: (entry) => (
              <TitleCell title={t(`actions.${entry.action}`)} subtitle={subjectOf(entry)} />
            ),
          },
          { header: t('actor'), cell: (entry) => <Actor entry={entry} />, hideBelow: 'sm' },
          {
            header: t('change'),
            cell: (entry) => <ChangeSummary entry={entry} />,
            hideBelow: 'xl',
          },
          { header: t('when'), cell: (entry) => <RelativeTime value={entry.at} /> },
          { header: t('details'), hideHeader: true, cell: (row) => <EntryDetails entry={row} /> },
        ]}
        empty={<EmptyState icon={<ScrollText />} title={t('none')} />}
      />
    </>
  );
}
