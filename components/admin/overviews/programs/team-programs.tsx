'use client';

import { LayoutGrid } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { CreateProgram } from '@/components/tenancy/programs/create-program';
import { useTeam } from '@/components/tenancy/teams/use-team';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { ProgramTable } from './program-table';

export function TeamPrograms({ teamId }: { teamId: string }) {
  const t = useTranslations('programs');
  const team = useTeam(teamId);

  return (
    <>
      <PageHeader
        title={t('title')}
        description={t('ofTeam', { team: team.name, superapp: team.superapp.name })}
        actions={<CreateProgram team={team} />}
      />
      <ProgramTable
        placeId={teamId}
        empty={
          <EmptyState
            icon={<LayoutGrid />}
            title={t('none')}
            description={t('noneInTeam')}
            action={<CreateProgram team={team} />}
          />
        }
      />
    </>
  );
}
