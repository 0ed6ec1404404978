import { ChartLine } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { Subject } from '@/components/core/reports/report-input';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy';
import { EmptyState } from '@/components/ui/empty-state';
import { paths } from '@/server/core/console-paths';

type Props = { subject: Subject; isFiltered: boolean; isUnreleased?: boolean };

/** Why there are no figures, and what would bring some. */
export function NoTraffic({ subject, isFiltered, isUnreleased }: Props) {
  const t = useTranslations('analytics.empty');
  const appid = 'appid' in subject ? subject.appid : null;

  function reason() {
    if (isFiltered) return { title: t('filtered'), description: t('filteredHint') };

    if (appid && isUnreleased) {
      return {
        title: t('unreleased'),
        description: t('unreleasedHint'),
        action: <Button href={`${paths.program(appid)}/versions`}>{t('toVersions')}</Button>,
      };
    }

    const route = `POST /device/v1/programs/${appid ?? '{appid}'}/events`;
    return {
      title: t('title'),
      description: t('hint'),
      action: <CopyField value={route} label={t('route')} />,
    };
  }

  return (
    <Card flush>
      <EmptyState icon={<ChartLine />} {...reason()} />
    </Card>
  );
}
