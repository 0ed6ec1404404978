import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { backlogSeconds } from '@/server/admin/system/vocabulary';
import { paths } from '@/server/core/console-paths';
import { AnalyticsAlert } from './analytics-store';
import { useSystem } from './use-system';

export function WorkerAlert() {
  const t = useTranslations('platform.system');
  const { hasWorker, queue } = useSystem().system;

  if (!hasWorker) {
    return (
      <Callout tone="danger" title={t('noWorker')}>
        {t('noWorkerHint')}
      </Callout>
    );
  }

  return (
    queue.some(({ waitSeconds }) => waitSeconds > backlogSeconds) && (
      <Callout tone="warning" title={t('behind')}>
        {t('behindHint')}
      </Callout>
    )
  );
}

/** What needs a platform admin, for their home page. */
export function SystemAlerts() {
  const t = useTranslations('platform.alerts');
  const { system, total } = useSystem();

  const failures = [
    { kind: 'jobs', count: total('failed'), page: 'system' },
    { kind: 'mails', count: system.failedMails, page: 'mail?status=failed' },
  ] as const;

  return (
    <>
      <WorkerAlert />
      <AnalyticsAlert />
      {failures
        .filter(({ count }) => count > 0)
        .map(({ kind, count, page }) => (
          <Callout
            key={kind}
            tone="warning"
            title={t(`${kind}.title`, { count })}
            action={
              <Button size="sm" href={`${paths.platform}/${page}`}>
                {t(`${kind}.action`)}
              </Button>
            }
          />
        ))}
    </>
  );
}
