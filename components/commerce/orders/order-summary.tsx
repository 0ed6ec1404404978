import { useTranslations } from 'next-intl';
import { useMoney, useRate } from '@/components/core/i18n/use-money';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import { DateTime, RelativeTime } from '@/components/ui/relative-time';
import type { Order } from './order-status';

export function OrderSummary({ order }: { order: Order }) {
  const t = useTranslations('orders');
  const money = useMoney();
  const rate = useRate();
  const { currency, merchant } = order;

  const copyable = (name: 'id' | 'outTradeNo' | 'transactionId' | 'openid' | 'productId') => {
    const value = order[name];
    const label = t(`fields.${name}`);

    return value ? { label, value: <CopyField inline value={value} label={label} /> } : null;
  };

  return (
    <Card title={t('summary')}>
      <DescriptionList
        items={[
          { label: t('kind'), value: t(`kinds.${order.kind}`) },
          copyable('productId'),
          {
            label: t('fields.price'),
            value: `${order.quantity} × ${money(order.listPrice, currency)}`,
          },
          { label: t('amount'), value: money(order.amount, currency) },
          order.refunded > 0 && {
            label: t('statuses.refunded'),
            value: money(order.refunded, currency),
          },
          order.reserved > 0 && { label: t('refunding'), value: money(order.reserved, currency) },
          order.env === 'live' &&
            order.rate !== null && { label: t('fields.rate'), value: rate(order.rate) },
          merchant && {
            label: t('fields.merchant'),
            value: `${merchant.name} · ${merchant.mchid}`,
          },
          copyable('id'),
          copyable('outTradeNo'),
          copyable('transactionId'),
          copyable('openid'),
          !!order.attach && { label: 'attach', value: <code>{order.attach}</code> },
          !!order.notifyUrl && { label: 'notify_url', value: order.notifyUrl },
          { label: t('created'), value: <DateTime value={order.createdAt} /> },
          order.status === 'awaiting' && {
            label: t('fields.expires'),
            value: <RelativeTime value={order.expiresAt} />,
          },
        ]}
      />
    </Card>
  );
}
