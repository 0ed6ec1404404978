'use client';

import { useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { PinnedPlugins } from '@/components/publishing/plugins/pinned-plugins';
import { Simulator } from '@/components/publishing/simulator/simulator';
import { pollingFor } from '@/components/tenancy/programs/polling';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { Card } from '@/components/ui/card';
import { RequestRounds } from '@/components/workflow/review/request-rounds';
import { PreviewGrants } from './preview-grants';
import { VersionReport } from './report/version-report';
import { VersionPath } from './version-path';
import { stateOf } from './version-state';
import { VersionStatusBadge } from './version-status';

export function VersionView({ appid, versionId }: { appid: string; versionId: string }) {
  const t = useTranslations('versions');
  const program = useProgram(appid, { follow: true });
  const { data: version } = useSuspenseQuery(
    useTRPC().versions.get.queryOptions(
      { versionId },
      { refetchInterval: ({ state }) => pollingFor([state.data]) },
    ),
  );

  const { status, description, requests } = version;

  return (
    <>
      <Card
        title={
          <span className="flex flex-wrap items-center gap-2.5 text-lg">
            {t('named', { version: version.version })}
            <VersionStatusBadge state={stateOf(version, program)} />
          </span>
        }
        description={description && <p className="whitespace-pre-wrap">{description}</p>}
      >
        <VersionPath program={program} version={version} />
      </Card>

      {version.facts && status !== 'blocked' && <Simulator kind={program.kind} version={version} />}

      {status !== 'checking' && (
        <VersionReport program={program} version={version}>
          <PinnedPlugins versionId={versionId} />
          {requests.length > 0 && <RequestRounds title={t('rounds')} rounds={requests} />}
          {status !== 'blocked' && <PreviewGrants version={version} />}
        </VersionReport>
      )}
    </>
  );
}
