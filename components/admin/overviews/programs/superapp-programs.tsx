'use client';

import { LayoutGrid } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { paths } from '@/server/core/console-paths';
import { ProgramTable } from './program-table';

export function SuperappPrograms({ superappId }: { superappId: string }) {
  const t = useTranslations('programs');

  return (
    <>
      <PageHeader title={t('title')} description={t('ofSuperapp')} />
      <ProgramTable
        placeId={superappId}
        showTeam
        empty={
          <EmptyState
            icon={<LayoutGrid />}
            title={t('none')}
            description={t('noneInSuperapp')}
            action={<Button href={`${paths.superapp(superappId)}/teams`}>{t('goToTeams')}</Button>}
          />
        }
      />
    </>
  );
}
