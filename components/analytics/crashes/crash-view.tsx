'use client';

import { useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { Occurrences } from '@/components/analytics/traces/occurrence-table';
import { ShareList } from '@/components/analytics/usage/share-list';
import { TimeSeries } from '@/components/core/charts/time-series';
import { useUnits } from '@/components/core/i18n/use-units';
import { useTRPC } from '@/components/core/trpc/client';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import { RelativeTime } from '@/components/ui/relative-time';
import { CrashActions } from './crash-actions';
import { CrashStatusBadge, useCrashTitle } from './crash-status';
import { StackCard } from './stack-card';

export function CrashView({ appid, crashId }: { appid: string; crashId: string }) {
  const t = useTranslations('crashes');
  const { count, compact, label, platform } = useUnits();
  const titleOf = useCrashTitle();

  const { data: crash } = useSuspenseQuery(
    useTRPC().crashes.get.queryOptions(
      { crashId },
      { refetchInterval: ({ state }) => (state.data?.isResolving ? 1000 : 30_000) },
    ),
  );

  const anonymous = crash.events - crash.signedInEvents;

  function standing() {
    const version = crash.resolvedAfterVersion;

    if (crash.status === 'regressed') return t('standing.regressed');
    if (crash.status === 'open') return t(`kindHints.${crash.kind}`);
    return version ? t('standing.after', { version: label(version) }) : t('standing.now');
  }

  const shares = (rows: typeof crash.versions, nameOf: typeof label) => (
    <ShareList items={rows.map(({ name, events }) => ({ name: nameOf(name), value: events }))} />
  );

  return (
    <>
      <Card
        title={<span className="text-base">{titleOf(crash)}</span>}
        description={standing()}
        actions={<CrashActions appid={appid} crash={crash} />}
      >
        <DescriptionList
          layout="grid"
          items={[
            { label: t('status'), value: <CrashStatusBadge status={crash.status} /> },
            {
              label: t('events'),
              value: (
                <>
                  {count(crash.events)}
                  {anonymous > 0 && (
                    <span className="block text-muted text-xs">
                      {t('anonymous', { anonymous })}
                    </span>
                  )}
                </>
              ),
            },
            { label: t('devices'), value: count(crash.devices) },
            { label: t('firstSeen'), value: <RelativeTime value={crash.firstAt} /> },
            { label: t('lastSeen'), value: <RelativeTime value={crash.lastAt} /> },
            {
              label: t('versions'),
              value: [...new Set([crash.firstVersion, crash.lastVersion])].map(label).join(' – '),
            },
          ]}
        />
      </Card>

      <StackCard crash={crash} />

      <Occurrences appid={appid} crashId={crashId} />

      <Card title={t('course')}>
        <TimeSeries
          label={t('course')}
          grain="day"
          shape="bars"
          times={crash.times}
          series={[{ name: t('events'), values: crash.daily }]}
          format={count}
          formatTick={compact}
          whole
        />
      </Card>

      <div className="grid gap-4 md:grid-cols-2">
        <Card title={t('byVersion')}>{shares(crash.versions, label)}</Card>
        <Card title={t('byPlatform')}>{shares(crash.platforms, platform)}</Card>
      </div>
    </>
  );
}
