import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import type { Column } from '@/components/ui/table/table';

type Tally = { count: number; devices: number; signedIn: number };

/** The figures of a custom event, or of one value of its property. */
export function useTallyColumns(): Column<Tally>[] {
  const t = useTranslations('explore.events');
  const { count, percent } = useUnits();

  return [
    { header: t('count'), cell: (row) => count(row.count), align: 'end' },
    { header: t('devices'), cell: (row) => count(row.devices), align: 'end' },
    {
      header: t('signedIn'),
      cell: (row) => percent(row.signedIn / row.count),
      align: 'end',
      hideBelow: 'sm',
    },
  ];
}
