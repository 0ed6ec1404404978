import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';

const knownSources = ['storefront', 'search', 'share', 'qr', 'message', 'program', 'link'] as const;

/** The container's own sources have names in each language. An app's are shown as it sent them. */
export function useSourceName() {
  const t = useTranslations('analytics.sources');
  const { label } = useUnits();

  return (source: string | null) => {
    const known = knownSources.find((one) => one === source);
    if (known) return t(`names.${known}`);
    return source === null ? t('notGiven') : label(source);
  };
}
