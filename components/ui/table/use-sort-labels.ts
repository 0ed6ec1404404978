import { useTranslations } from 'next-intl';

/** The labels of the usual sorts, for a table's `sortLabels`. */
export function useSortLabels() {
  const t = useTranslations('ui.table.sorts');

  return { name: t('name'), newest: t('newest'), oldest: t('oldest') };
}
