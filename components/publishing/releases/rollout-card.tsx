import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useFormatter, useTranslations } from 'next-intl';
import { useEffect } from 'react';
import { useUnits } from '@/components/core/i18n/use-units';
import { useTRPC } from '@/components/core/trpc/client';
import { MissingPlugins } from '@/components/publishing/plugins/missing-plugins';
import type { Program } from '@/components/tenancy/programs/use-program';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import { Link } from '@/components/ui/link';
import { ProgressBar } from '@/components/ui/progress-bar';
import { DateTime, RelativeTime } from '@/components/ui/relative-time';
import { paths } from '@/server/core/console-paths';
import { findingParams } from '@/server/publishing/releases/vocabulary';
import { GateEvidence } from './gate-evidence';
import { type Rollout, RolloutActions } from './rollout-actions';
import { RolloutBadge } from './rollout-badge';

const tones = {
  waiting: 'neutral',
  healthy: 'success',
  doubtful: 'warning',
  crashes: 'danger',
  slow_starts: 'danger',
} as const;

/** Follows the rollout, and has the rest of the page catch up when the gate or a schedule acts. */
function useRollout({ appid, rollout: known }: Program) {
  const trpc = useTRPC();
  const queryClient = useQueryClient();
  const { data } = useQuery(
    trpc.rollouts.get.queryOptions({ appid }, { refetchInterval: known ? 3000 : false }),
  );

  const isBehind = !!data && data.state !== (known?.state ?? 'none');
  useEffect(() => {
    if (isBehind) void queryClient.invalidateQueries(undefined, { cancelRefetch: false });
  }, [queryClient, isBehind]);

  return data?.state === 'none' ? undefined : data;
}

export function RolloutCard({ program }: { program: Program }) {
  const t = useTranslations('rollouts');
  const rollout = useRollout(program);
  if (!rollout) return null;

  const { appid, version, liveVersion, state, percent, verdict, haltedBy } = rollout;
  const isHalted = state === 'halted';
  const comparison = new URLSearchParams({ range: '7d', compare: version, with: liveVersion });

  return (
    <Card
      tone={isHalted ? 'danger' : undefined}
      title={
        <span className="flex flex-wrap items-center gap-2">
          {t('title', { version })}
          <RolloutBadge state={state} percent={percent} />
        </span>
      }
      actions={<RolloutActions program={program} rollout={rollout} />}
      footer={
        <span className="flex w-full flex-wrap gap-x-4 gap-y-1">
          <Link className="link" href={`${paths.program(appid)}/analytics?${comparison}#compare`}>
            {t('compare')}
          </Link>
          <Link
            className="link"
            href={`${paths.program(appid)}/crashes?${new URLSearchParams({ version })}`}
          >
            {t('crashes', { version })}
          </Link>
        </span>
      }
    >
      <div className="grid grid-cols-1 gap-5">
        {!isHalted && <ProgressBar label={t('fields.percent')} value={percent} />}

        {!isHalted && (
          <MissingPlugins versionId={rollout.versionId}>
            {rollout.schedule && <p>{t('scheduleWaits')}</p>}
          </MissingPlugins>
        )}

        {haltedBy === null ? (
          <Callout
            role="status"
            tone={tones[verdict.finding]}
            title={t(`verdicts.${verdict.finding}`)}
          >
            <p>{t(`findings.${verdict.finding}`, findingParams(verdict, rollout))}</p>
            {isHalted && <p>{t('sentBack', { liveVersion })}</p>}
          </Callout>
        ) : (
          <Callout
            role="status"
            tone="warning"
            title={t('haltedBy', { by: haltedBy, liveVersion })}
          >
            <p className="whitespace-pre-wrap">{rollout.haltNote}</p>
          </Callout>
        )}

        <GateEvidence rollout={rollout} />
        <Plan rollout={rollout} />
      </div>
    </Card>
  );
}

function Plan({ rollout }: { rollout: Rollout }) {
  const t = useTranslations('rollouts.plan');
  const format = useFormatter();
  const units = useUnits();
  const { platforms, isTargeted, testers, nextPercent, nextStepAt, stoppedAt } = rollout;

  const audience = [
    platforms.length > 0 ? format.list(platforms.map(units.platform)) : t('allPlatforms'),
    isTargeted && t('container', { version: rollout.minContainerVersion }),
    testers > 0 && t('testers', { count: testers }),
  ];

  function next() {
    if (!nextPercent) return t('byHand');
    if (!nextStepAt) return t('afterResume', { percent: nextPercent });
    return t.rich('next', { percent: nextPercent, time: () => <DateTime value={nextStepAt} /> });
  }

  return (
    <DescriptionList
      layout="grid"
      items={[
        { label: t('audience'), value: audience.filter(Boolean).join(' · ') },
        {
          label: t('stages'),
          value: rollout.stages.map(({ percent }) => `${percent}%`).join(' → '),
        },
        { label: t('started'), value: <RelativeTime value={rollout.startedAt} /> },
        stoppedAt
          ? { label: t('halted'), value: <RelativeTime value={stoppedAt} /> }
          : { label: t('nextStep'), value: next() },
      ]}
    />
  );
}
