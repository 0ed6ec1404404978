import { useTranslations } from 'next-intl';
import { useMoney } from '@/components/core/i18n/use-money';
import type { Column } from '@/components/ui/table/table';

type Figures = {
  currency: string;
  sales: number;
  refunds: number;
  commission: number;
  net: number;
};

/** The four sums of any part of the books. */
export function useFigureColumns(): Column<Figures>[] {
  const t = useTranslations('books');
  const money = useMoney();

  return (['sales', 'refunds', 'commission', 'net'] as const).map((figure) => ({
    header: t(figure),
    align: 'end',
    hideBelow: figure === 'refunds' || figure === 'commission' ? 'sm' : undefined,
    className: 'whitespace-nowrap tabular-nums',
    cell: (row) => money(row[figure], row.currency),
  }));
}
