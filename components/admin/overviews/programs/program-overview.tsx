'use client';

import { useQuery } from '@tanstack/react-query';
import { Package } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { OpenFailures } from '@/components/analytics/crashes/open-failures';
import { WeekSummary } from '@/components/analytics/usage/week-summary';
import { useTRPC } from '@/components/core/trpc/client';
import { LiveVersionCard } from '@/components/publishing/releases/live-version-card';
import { ReleaseHistory } from '@/components/publishing/releases/release-history';
import { RolloutCard } from '@/components/publishing/releases/rollout-card';
import { UploadVersion } from '@/components/publishing/versions/upload/upload-version';
import { VersionPath } from '@/components/publishing/versions/version-path';
import { VersionStatusBadge } from '@/components/publishing/versions/version-status';
import { FailingNotice } from '@/components/tenancy/programs/failing-notice';
import { pollingFor } from '@/components/tenancy/programs/polling';
import { type Program, useProgram } from '@/components/tenancy/programs/use-program';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Skeleton } from '@/components/ui/skeleton';
import { paths } from '@/server/core/console-paths';
import { TakedownCard } from './takedown-card';

export function ProgramOverview({ appid }: { appid: string }) {
  const t = useTranslations('programs.overview');
  const program = useProgram(appid, { follow: true });
  const { liveVersion, versionInProgress } = program;

  return (
    <>
      <FailingNotice program={program} />

      {!liveVersion && !versionInProgress && (
        <Card flush>
          <EmptyState
            icon={<Package />}
            title={t('firstTitle')}
            description={t('firstHint')}
            action={<UploadVersion program={program} variant="primary" />}
          />
        </Card>
      )}

      {liveVersion && <RolloutCard program={program} />}
      {liveVersion && <LiveVersionCard program={program} live={liveVersion} />}
      {versionInProgress && <InProgress program={program} summary={versionInProgress} />}
      {liveVersion && <OpenFailures appid={appid} version={liveVersion.version} />}
      {liveVersion && <WeekSummary subject={{ appid }} />}
      {liveVersion && <ReleaseHistory program={program} />}
      <TakedownCard program={program} />
    </>
  );
}

type InProgressProps = { program: Program; summary: NonNullable<Program['versionInProgress']> };

function InProgress({ program, summary }: InProgressProps) {
  const t = useTranslations('programs.overview');
  const { data: version } = useQuery(
    useTRPC().versions.get.queryOptions(
      { versionId: summary.id },
      { refetchInterval: ({ state }) => pollingFor([state.data]) },
    ),
  );

  return (
    <Card
      title={
        <span className="flex flex-wrap items-center gap-2">
          {t('inProgress', { version: summary.version })}
          <VersionStatusBadge state={(version ?? summary).status} />
        </span>
      }
      actions={<Button href={paths.version(program.appid, summary.id)}>{t('details')}</Button>}
    >
      {version ? (
        <VersionPath program={program} version={version} />
      ) : (
        <Skeleton className="h-36" />
      )}
    </Card>
  );
}
