import { useFormatter, useTranslations } from 'next-intl';
import { Callout } from '@/components/ui/callout';
import { cn } from '@/components/ui/cn';
import { RelativeTime } from '@/components/ui/relative-time';
import type { KeyRow } from './key-row';
import { recentUses } from './key-row';

/** A bar for each recent day, and their sum. Keys that share `peak` can be compared by eye. */
export function KeyTraffic({ of, peak }: { of: KeyRow; peak: number }) {
  const t = useTranslations('keys');
  const format = useFormatter();

  return (
    <span className="flex items-center gap-3">
      <span aria-hidden className="flex h-6 items-end gap-px">
        {of.usage.map(({ day, uses }) => (
          <span
            key={day}
            title={t('usesOnDay', { uses, day })}
            className={cn('min-h-0.5 w-1.5 rounded-xs', uses > 0 ? 'bg-accent' : 'bg-line-strong')}
            style={{ height: uses > 0 ? `${Math.max((uses / peak) * 100, 15)}%` : 0 }}
          />
        ))}
      </span>
      <span className="tabular-nums">{format.number(recentUses(of))}</span>
    </span>
  );
}

/** Who would notice if this key ended, for the dialog that asks. */
export function KeyUseNotice({ of }: { of: KeyRow }) {
  const t = useTranslations('keys');
  const { lastUsedAt, usage } = of;
  if (!lastUsedAt) return <Callout tone="neutral">{t('neverUsed')}</Callout>;

  const uses = recentUses(of);
  return (
    <Callout tone={uses > 0 ? 'warning' : 'neutral'}>
      {t.rich('useNotice', {
        uses,
        days: usage.length,
        when: () => <RelativeTime value={lastUsedAt} />,
      })}
    </Callout>
  );
}
