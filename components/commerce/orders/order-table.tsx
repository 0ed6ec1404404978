'use client';

import { useQuery } from '@tanstack/react-query';
import { Receipt } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { InTimeZone } from '@/components/core/i18n/in-time-zone';
import { useMoney } from '@/components/core/i18n/use-money';
import { useTRPC } from '@/components/core/trpc/client';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Select } from '@/components/ui/input';
import { DateTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { environments } from '@/server/commerce/payments/vocabulary';
import { paths } from '@/server/core/console-paths';
import { orderList, orderQuery } from './order-list';
import { type Order, OrderStatus } from './order-status';

export function OrderTable({
  scopeId,
  ofProgram = false,
}: {
  scopeId: string;
  ofProgram?: boolean;
}) {
  const t = useTranslations('orders');
  const money = useMoney();
  const list = useListState(orderList);
  const input = orderQuery(scopeId, list.input);
  const query = useQuery(useTRPC().orders.list.queryOptions(input, { refetchInterval: 10_000 }));

  const env = list.input.env ?? 'live';
  const filters = Object.entries(input).filter(([name, value]) => value && name !== 'cursor');

  const zone = query.data?.timeZone;

  return (
    <InTimeZone zone={zone}>
      <p className="-mb-3 min-h-5 text-compact text-muted">{zone && t('days', { zone })}</p>
      <DataTable
        label={t('title')}
        list={{
          ...list,
          isFiltered: filters.some(([name]) => !['scopeId', 'env', 'sort'].includes(name)),
        }}
        query={query}
        search={t('search')}
        filters={{
          status: {
            label: t('status'),
            options: (status: Order['status']) => t(`statuses.${status}`),
          },
          kind: { label: t('kind'), options: (kind: Order['kind']) => t(`kinds.${kind}`) },
          from: { label: t('from') },
          to: { label: t('to') },
        }}
        sortLabels={{ newest: t('newest'), oldest: t('oldest') }}
        exportHref={`/api/v1/orders.csv?${new URLSearchParams(filters.map(([name, value]) => [name, String(value)]))}`}
        actions={
          <Select
            aria-label={t('env')}
            className="w-40"
            value={env}
            options={environments.map((value) => ({ value, label: t(`ofEnv.${value}`) }))}
            onChange={({ target }) =>
              list.set('env', target.value === 'live' ? null : target.value)
            }
          />
        }
        rowHref={(order) => paths.order(order.id)}
        empty={
          <EmptyState
            icon={<Receipt />}
            title={t(`none.${env}`)}
            description={t(`noneHint.${env}`)}
            action={
              env === 'live' && (
                <Button onClick={() => list.set('env', 'sandbox')}>{t('toSandbox')}</Button>
              )
            }
          />
        }
        columns={[
          {
            header: t('order'),
            cell: (order) => <TitleCell title={order.description} subtitle={order.outTradeNo} />,
          },
          {
            header: t('amount'),
            align: 'end',
            className: 'whitespace-nowrap font-medium tabular-nums',
            cell: (order) => money(order.amount, order.currency),
          },
          {
            header: t('status'),
            cell: (order) => (
              <span className="flex flex-wrap gap-1.5">
                <OrderStatus of={order} />
                {!!order.deliveryFailures && <Badge tone="danger">{t('failing')}</Badge>}
              </span>
            ),
          },
          {
            header: t(ofProgram ? 'kind' : 'program'),
            hideBelow: 'md',
            cell: (order) => (ofProgram ? t(`kinds.${order.kind}`) : order.programName),
          },
          {
            header: t('date'),
            hideBelow: 'sm',
            className: 'whitespace-nowrap',
            cell: (order) => <DateTime value={order.paidAt ?? order.createdAt} />,
          },
        ]}
      />
    </InTimeZone>
  );
}
