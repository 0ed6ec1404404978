import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { StatusBadge } from '@/components/ui/badge';
import { RelativeTime } from '@/components/ui/relative-time';
import { Table, TitleCell } from '@/components/ui/table/table';
import type { KeyRow } from './key-row';
import { keyName } from './key-row';
import { KeyTraffic } from './key-traffic';

type Props<Key extends KeyRow> = {
  label: string;
  /** Newest first. */
  keys: readonly Key[];
  actions?: (key: Key) => ReactNode;
  empty: ReactNode;
};

const maxEndedShown = 2;

/** The keys that work and the last ones that ended, with their traffic. */
export function KeyTable<Key extends KeyRow>({ label, keys, actions, empty }: Props<Key>) {
  const t = useTranslations('keys');

  const active = keys.filter((key) => key.active);
  const rows = [...active, ...keys.filter((key) => !key.active).slice(0, maxEndedShown)];
  const peak = Math.max(1, ...rows.flatMap((key) => key.usage.map(({ uses }) => uses)));

  return (
    <Table
      label={label}
      rows={rows}
      empty={empty}
      columns={[
        {
          header: t('key'),
          className: 'md:w-[30%]',
          cell: (key) => (
            <TitleCell
              title={<code className="text-compact">{keyName(key)}</code>}
              subtitle={t.rich('created', { when: () => <RelativeTime value={key.createdAt} /> })}
            />
          ),
        },
        {
          header: t('status'),
          className: 'md:w-[20%]',
          folds: true,
          cell: (key) => <KeyStatus of={key} isCurrent={key === active[0]} />,
        },
        {
          header: t('lastUsed'),
          className: 'md:w-[16%]',
          cell: ({ lastUsedAt }) =>
            lastUsedAt ? (
              <RelativeTime value={lastUsedAt} />
            ) : (
              <span className="text-muted">{t('unused')}</span>
            ),
        },
        {
          header: t('traffic', { days: keys[0]?.usage.length ?? 0 }),
          hideBelow: 'md',
          cell: (key) => <KeyTraffic of={key} peak={peak} />,
        },
        {
          header: t('actions'),
          hideHeader: true,
          cell: (key) => (
            <span className="flex items-end justify-end gap-1 max-sm:flex-col sm:items-center">
              {actions?.(key)}
            </span>
          ),
        },
      ]}
    />
  );
}

function KeyStatus({ of, isCurrent }: { of: KeyRow; isCurrent: boolean }) {
  const t = useTranslations('keys.states');
  const { active, endsAt, revokedAt } = of;

  if (!active) return <StatusBadge>{t(revokedAt ? 'revoked' : 'ended')}</StatusBadge>;
  if (isCurrent) return <StatusBadge tone="success">{t('current')}</StatusBadge>;

  return (
    <span className="flex flex-col items-start gap-0.5">
      <StatusBadge tone="warning">{t('previous')}</StatusBadge>
      <span className="text-muted text-xs">
        {endsAt ? t.rich('ends', { when: () => <RelativeTime value={endsAt} /> }) : t('noEnd')}
      </span>
    </span>
  );
}
