import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { useReport } from '@/components/core/reports/use-report';

/** A list's filters by the program's version and the device's platform. */
export function useOriginFilters(appid: string) {
  const t = useTranslations('analytics.filters');
  const { platform } = useUnits();
  const versions = useReport('filters', { subject: { appid }, input: {} }).data?.versions ?? [];

  return {
    version: { label: t('version'), options: versions.map((value) => ({ value, label: value })) },
    platform: { label: t('platform'), options: platform },
  };
}
