import { useFormatter, useLocale } from 'next-intl';
import { formatMoney } from '@/runtime/shared/money';

/** Minor units in their currency's own format. */
export function useMoney() {
  const locale = useLocale();
  return (amount: number, currency: string) => formatMoney(amount, currency, locale);
}

/** Basis points as a percentage. */
export function useRate() {
  const format = useFormatter();
  return (rate: number) =>
    format.number(rate / 10_000, { style: 'percent', maximumFractionDigits: 2 });
}
