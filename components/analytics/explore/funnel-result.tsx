import { hashKey, keepPreviousData, useQuery } from '@tanstack/react-query';
import { CornerDownRight, Funnel as FunnelIcon } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useEffect, useEffectEvent, useState } from 'react';
import { Loaded } from '@/components/analytics/usage/loaded';
import { useUnits } from '@/components/core/i18n/use-units';
import { useReportInput } from '@/components/core/reports/use-report';
import { useTRPC } from '@/components/core/trpc/client';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { ProgressBar } from '@/components/ui/progress-bar';
import { Spinner } from '@/components/ui/spinner';
import { targetOf } from '@/server/analytics/explore/vocabulary';
import type { Outputs } from '@/server/entry/console/types';
import type { Funnel } from './funnel-draft';

const pauseMs = 400;

/** A funnel reads raw events, so it is not asked for at each key. */
function useAfterPause(funnel: Funnel): Funnel {
  const [settled, setSettled] = useState(funnel);
  const settle = useEffectEvent(() => setSettled(funnel));
  const key = hashKey([funnel]);

  useEffect(() => {
    if (key === hashKey([settled])) return;
    const timer = setTimeout(settle, pauseMs);
    return () => clearTimeout(timer);
  }, [key, settled]);

  return settled;
}

export function FunnelResult({ appid, funnel }: { appid: string; funnel: Funnel }) {
  const t = useTranslations('explore.funnels');
  const asked = useAfterPause(funnel);
  const hasSteps = asked.steps.length > 0;

  const query = useQuery(
    useTRPC().funnels.run.queryOptions(
      { appid, ...useReportInput(), ...asked },
      { enabled: hasSteps, placeholderData: keepPreviousData },
    ),
  );

  if (!hasSteps) {
    return (
      <Card flush>
        <EmptyState icon={<FunnelIcon />} title={t('start')} description={t('startHint')} />
      </Card>
    );
  }

  return (
    <Card
      title={t('conversion')}
      description={t('conversionHint')}
      actions={query.isPlaceholderData && <Spinner />}
    >
      <Loaded query={query}>{({ steps }) => <Conversion steps={steps} />}</Loaded>
    </Card>
  );
}

function Conversion({ steps }: Pick<Outputs['funnels']['run'], 'steps'>) {
  const t = useTranslations('explore.funnels');
  const { count, percent } = useUnits();
  const entered = steps[0]?.devices ?? 0;
  const finished = steps.at(-1)?.devices ?? 0;

  if (entered === 0) {
    return <EmptyState icon={<FunnelIcon />} title={t('nobody')} description={t('nobodyHint')} />;
  }

  function row(step: (typeof steps)[number], index: number) {
    const { type, name } = targetOf(step);
    const before = steps[index - 1]?.devices;

    return (
      <li key={index} className="grid grid-cols-1 gap-1.5">
        {!!before && (
          <p className="flex items-center gap-1.5 pb-1.5 text-muted text-xs">
            <CornerDownRight aria-hidden className="size-3.5 shrink-0" />
            {t('wentOn', { share: percent(step.devices / before), lost: before - step.devices })}
          </p>
        )}
        <div className="flex items-center gap-2 text-compact tabular-nums">
          <Badge>{t(`types.${type}`)}</Badge>
          <span className="wrap-anywhere min-w-0 flex-1 font-medium">{name}</span>
          <span className="font-medium">{count(step.devices)}</span>
          <span className="w-13 text-right text-muted">{percent(step.devices / entered)}</span>
        </div>
        <ProgressBar
          label={name}
          value={step.devices}
          max={entered}
          className="h-5 rounded-md *:rounded-md"
        />
      </li>
    );
  }

  return (
    <div className="grid grid-cols-1 gap-5">
      <p className="flex flex-wrap items-baseline gap-x-3">
        <span className="font-semibold text-2xl tabular-nums tracking-tight">
          {percent(finished / entered)}
        </span>
        <span className="text-compact text-muted">{t('overall', { finished, entered })}</span>
      </p>
      <ol aria-label={t('conversion')} className="grid grid-cols-1 gap-3">
        {steps.map(row)}
      </ol>
    </div>
  );
}
