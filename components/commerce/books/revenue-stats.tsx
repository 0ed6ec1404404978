import { useFormatter, useTranslations } from 'next-intl';
import { useMoney } from '@/components/core/i18n/use-money';
import { Stat, StatGrid } from '@/components/ui/stat';
import { type CurrencyRevenue, sumDays } from './sum-days';

const figures = ['sales', 'refunds', 'commission', 'net'] as const;

/** One currency's totals, each against the period before. */
export function RevenueStats({ of: { currency, days, previous } }: { of: CurrencyRevenue }) {
  const t = useTranslations('books');
  const format = useFormatter();
  const money = useMoney();

  function changeOf(figure: (typeof figures)[number]) {
    const before = sumDays(previous, figure);
    if (before <= 0) return undefined;

    const share = sumDays(days, figure) / before - 1;
    const label = format.number(share, { style: 'percent', signDisplay: 'exceptZero' });
    return {
      label,
      tone: share > 0 && figure !== 'refunds' ? ('success' as const) : ('neutral' as const),
    };
  }

  const hints = {
    sales: t('saleCount', { count: sumDays(days, 'saleCount') }),
    refunds: t('refundCount', { count: sumDays(days, 'refundCount') }),
    commission: t('commissionHint'),
    net: t('netHint'),
  };

  return (
    <StatGrid>
      {figures.map((figure) => (
        <Stat
          key={figure}
          label={t(figure)}
          value={money(sumDays(days, figure), currency)}
          hint={hints[figure]}
          change={changeOf(figure)}
        />
      ))}
    </StatGrid>
  );
}
