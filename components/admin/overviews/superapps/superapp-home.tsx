'use client';

import { Building2, Inbox, LayoutGrid, Users } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { WeekSummary } from '@/components/analytics/usage/week-summary';
import { HomeRevenue } from '@/components/commerce/books/home-revenue';
import { UnhealthyReleases } from '@/components/publishing/releases/unhealthy-releases';
import { useSummary, useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { cn } from '@/components/ui/cn';
import { PageHeader } from '@/components/ui/page-header';
import { Stat, StatGrid } from '@/components/ui/stat';
import { paths } from '@/server/core/console-paths';
import { can } from '@/server/tenancy/access/roles';
import { FailingDeliveries } from './failing-deliveries';
import { ActivityCard, WaitingCard } from './home-cards';
import { deciderFor } from './home-queries';
import { SetupChecklist } from './setup-checklist';

export function SuperappHome({ superappId }: { superappId: string }) {
  const t = useTranslations('superapps.home');
  const format = useFormatter();
  const { name, roles } = useSuperapp(superappId);
  const summary = useSummary(superappId);

  const base = paths.superapp(superappId);
  const readsAudit = can(roles, 'audit.read');
  const decides = deciderFor(roles) !== undefined;
  const forOthers = summary.waiting - summary.toDecide;

  return (
    <>
      <PageHeader title={name} description={t('description')} />

      {can(roles, 'settings.manage') && (
        <SetupChecklist superappId={superappId} summary={summary} />
      )}
      {can(roles, 'superapp.keys') && <FailingDeliveries superappId={superappId} />}

      <StatGrid>
        <Stat
          label={t(decides ? 'toDecide' : 'waiting')}
          value={format.number(decides ? summary.toDecide : summary.waiting)}
          hint={decides && forOthers > 0 && t('forOthers', { count: forOthers })}
          icon={<Inbox />}
          href={`${base}/inbox${decides ? '?decider=me' : ''}`}
        />
        <Stat
          label={t('live')}
          value={format.number(summary.livePrograms)}
          hint={t('ofPrograms', { count: summary.programs })}
          icon={<LayoutGrid />}
          href={`${base}/programs`}
        />
        <Stat
          label={t('teams')}
          value={format.number(summary.teams)}
          icon={<Building2 />}
          href={`${base}/teams`}
        />
        <Stat
          label={t('staff')}
          value={format.number(summary.members)}
          hint={t('reviewers', { count: summary.reviewers })}
          icon={<Users />}
          href={`${base}/members`}
        />
      </StatGrid>

      <UnhealthyReleases superappId={superappId} />

      <div className={cn('grid gap-4', readsAudit && 'xl:grid-cols-2')}>
        <WaitingCard superappId={superappId} />
        {readsAudit && <ActivityCard superappId={superappId} />}
      </div>

      {can(roles, 'orders.read') && <HomeRevenue superappId={superappId} />}
      <WeekSummary subject={{ superappId }} />
    </>
  );
}
