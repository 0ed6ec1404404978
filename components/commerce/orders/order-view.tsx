'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { InTimeZone } from '@/components/core/i18n/in-time-zone';
import { useMoney } from '@/components/core/i18n/use-money';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { useAction } from '@/components/ui/use-action';
import { DeliveryDialog } from '@/components/workflow/deliveries/delivery-dialog';
import { paths } from '@/server/core/console-paths';
import { OrderEntries, OrderRefunds } from './order-books';
import { type Order, OrderStatus } from './order-status';
import { OrderSummary } from './order-summary';
import { OrderTimeline } from './order-timeline';
import { RefundOrder } from './refund-order';
import { RefundTrouble } from './refund-trouble';
import { WaitingNotices } from './waiting-notices';

const isMoving = ({ status, reserved }: Order) =>
  reserved > 0 || ['created', 'awaiting', 'paid'].includes(status);

export function OrderView({ orderId }: { orderId: string }) {
  const t = useTranslations('orders');
  const money = useMoney();
  const trpc = useTRPC();
  const { data: order } = useSuspenseQuery(
    trpc.orders.get.queryOptions(
      { orderId },
      { refetchInterval: ({ state }) => (state.data && isMoving(state.data) ? 2000 : 15_000) },
    ),
  );

  const isSandbox = order.env === 'sandbox';
  const base = paths.programPayments(order.appid);

  return (
    <InTimeZone zone={order.timeZone}>
      <PageHeader
        breadcrumbs={[
          { label: order.programName, href: base },
          { label: t('title'), href: `${base}/orders${isSandbox ? '?env=sandbox' : ''}` },
          { label: order.outTradeNo },
        ]}
        title={money(order.amount, order.currency)}
        description={order.description}
        status={<OrderStatus of={order} />}
        actions={
          <>
            {isSandbox && order.status === 'awaiting' && <PayInSandbox order={order} />}
            {order.paidAt && <RefundOrder order={order} />}
          </>
        }
      />
      {isSandbox && <Callout title={t('sandbox')}>{t('sandboxHint')}</Callout>}
      <RefundTrouble order={order} />
      <WaitingNotices order={order} />

      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_26rem]">
        <div className="grid min-w-0 grid-cols-1 gap-6">
          <OrderTimeline order={order} />
          <OrderDelivery order={order} />
          {order.refunds.length > 0 && <OrderRefunds order={order} />}
          {order.entries.length > 0 && <OrderEntries order={order} />}
        </div>
        <OrderSummary order={order} />
      </div>
    </InTimeZone>
  );
}

function PayInSandbox({ order }: { order: Order }) {
  const t = useTranslations('orders');
  const { busy, run } = useAction();
  const refusal = useRoleRefusal(order.roles, 'program.debug');
  const pay = useMutation(useTRPC().orders.paySandbox.mutationOptions());

  return (
    <Button
      variant="primary"
      loading={busy}
      unavailable={refusal}
      onClick={() => run(() => pay.mutateAsync({ orderId: order.id }))}
    >
      {t('pay')}
    </Button>
  );
}

function OrderDelivery({ order }: { order: Order }) {
  const t = useTranslations('orders.delivery');
  const refusal = useRoleRefusal(order.roles, 'program.debug');
  const [open, setOpen] = useState(false);
  const { delivery } = order;

  if (!delivery) {
    const isHeld = order.status === 'paid' && !order.undeliverable;
    const settings = (
      <Button size="sm" href={`${paths.programPayments(order.appid)}#delivery`}>
        {t('settings')}
      </Button>
    );

    return (
      isHeld && (
        <Callout tone="warning" action={settings}>
          {t('held')}
        </Callout>
      )
    );
  }

  const { status, nextAttemptAt } = delivery;

  function describe() {
    if (order.deliveredAt) return t('done');
    if (status === 'cancelled' || !nextAttemptAt) return t('stopped');
    if (order.isDeliveryHeld) return t('heldForRefund');
    return t.rich('next', { when: () => <RelativeTime value={nextAttemptAt} upcoming /> });
  }

  return (
    <>
      <Card
        title={t('title')}
        description={describe()}
        actions={
          <Button size="sm" unavailable={refusal} onClick={() => setOpen(true)}>
            {t('open')}
          </Button>
        }
      />
      {open && <DeliveryDialog deliveryId={delivery.id} onClose={() => setOpen(false)} />}
    </>
  );
}
