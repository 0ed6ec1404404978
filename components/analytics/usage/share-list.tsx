import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';

type Props = {
  items: { name: string; value: number }[];
  /** When the items are not all that there is. */
  total?: number;
};

/** Names with their amounts, each over a bar as long as its share. */
export function ShareList({ items, total }: Props) {
  const t = useTranslations('charts');
  const { count, percent } = useUnits();
  const whole = total ?? items.reduce((sum, { value }) => sum + value, 0);

  if (items.length === 0) return <p className="py-6 text-center text-muted">{t('noData')}</p>;

  return (
    <ul className="grid grid-cols-1 gap-1 text-compact tabular-nums">
      {items.map(({ name, value }) => {
        const edge = `${(100 * value) / whole}%`;
        const bar = `linear-gradient(to right, var(--color-accent-soft) ${edge}, transparent ${edge})`;

        return (
          <li key={name} className="flex gap-3 rounded-md px-2 py-1" style={{ background: bar }}>
            <span title={name} className="min-w-0 flex-1 truncate">
              {name}
            </span>
            <span>{count(value)}</span>
            <span className="w-13 text-right text-muted">{percent(value / whole)}</span>
          </li>
        );
      })}
    </ul>
  );
}
