import { useTranslations } from 'next-intl';
import { useMoney } from '@/components/core/i18n/use-money';
import { StatusBadge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { RelativeTime } from '@/components/ui/relative-time';
import { Table, TitleCell } from '@/components/ui/table/table';
import type { Order } from './order-status';

const tones = { reserved: 'warning', confirmed: 'success', failed: 'danger' } as const;

export function OrderRefunds({ order }: { order: Order }) {
  const t = useTranslations('orders');
  const money = useMoney();

  return (
    <Card flush title={t('refunds')}>
      <Table
        label={t('refunds')}
        rows={order.refunds}
        columns={[
          {
            header: t('refund.reason'),
            cell: ({ origin, reason, outRefundNo }) => (
              <TitleCell
                title={origin === 'automatic' ? t('refund.automatic') : reason || '—'}
                subtitle={outRefundNo}
              />
            ),
          },
          {
            header: t('amount'),
            align: 'end',
            className: 'tabular-nums',
            cell: ({ amount }) => money(amount, order.currency),
          },
          {
            header: t('status'),
            cell: ({ status, unsettled }) => (
              <StatusBadge tone={tones[status]} busy={status === 'reserved' && !unsettled}>
                {t(`refund.statuses.${unsettled ? 'unsettled' : status}`)}
              </StatusBadge>
            ),
          },
          {
            header: t('created'),
            hideBelow: 'sm',
            cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
          },
        ]}
      />
    </Card>
  );
}

export function OrderEntries({ order }: { order: Order }) {
  const t = useTranslations('orders.ledger');
  const money = useMoney();

  const side = (name: 'debit' | 'credit', sign: 1 | -1) => ({
    header: t(name),
    align: 'end' as const,
    className: 'tabular-nums',
    cell: ({ amount }: Order['entries'][number]) =>
      amount * sign > 0 && money(amount * sign, order.currency),
  });

  return (
    <Card flush title={t('title')} description={t('description')}>
      <Table
        label={t('title')}
        rows={order.entries.filter(({ amount }) => amount !== 0)}
        columns={[
          { header: t('account'), cell: ({ account }) => t(`accounts.${account}`) },
          { header: t('journal'), cell: ({ kind }) => t(kind) },
          { header: t('booked'), hideBelow: 'sm', cell: ({ at }) => <RelativeTime value={at} /> },
          side('debit', 1),
          side('credit', -1),
        ]}
      />
    </Card>
  );
}
