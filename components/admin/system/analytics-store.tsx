import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';
import { Bytes } from '@/components/ui/bytes';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import { ProgressBar } from '@/components/ui/progress-bar';
import { backlogSeconds } from '@/server/admin/system/vocabulary';
import { useSystem } from './use-system';

const tones = { up: 'success', upgrading: 'info', down: 'danger' } as const;

export function AnalyticsAlert() {
  const t = useTranslations('platform.system.analytics');
  const { analytics } = useSystem().system;

  if (analytics.state === 'down') {
    return (
      <Callout tone="danger" title={t('down')}>
        {t(analytics.isEmbedded ? 'downEmbedded' : 'downExternal')}
      </Callout>
    );
  }

  if (analytics.state === 'upgrading') {
    const title = t('upgrading', { percent: analytics.percent });

    return (
      <Callout title={title}>
        {t('upgradingHint')}
        <ProgressBar label={title} value={analytics.percent} className="mt-2" />
      </Callout>
    );
  }

  return (
    analytics.lagSeconds > backlogSeconds && (
      <Callout tone="warning" title={t('behind')}>
        {t('behindHint')}
      </Callout>
    )
  );
}

export function AnalyticsStore() {
  const t = useTranslations('platform.system');
  const { analytics } = useSystem().system;
  const { state, isEmbedded } = analytics;

  return (
    <Card
      title={t('analytics.title')}
      actions={
        <StatusBadge tone={tones[state]} busy={state === 'upgrading'}>
          {t(`analytics.states.${state}`)}
        </StatusBadge>
      }
    >
      <DescriptionList
        items={[
          {
            label: t('analytics.engine'),
            value: t(isEmbedded ? 'analytics.embedded' : 'analytics.external'),
          },
          ...(state === 'up'
            ? [
                { label: t('version'), value: analytics.version },
                { label: t('analytics.size'), value: <Bytes value={analytics.bytes} /> },
                {
                  label: t('analytics.lag'),
                  value: t('seconds', { seconds: Math.round(analytics.lagSeconds * 10) / 10 }),
                },
              ]
            : []),
        ]}
      />
    </Card>
  );
}
