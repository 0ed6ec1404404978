import { useTranslations } from 'next-intl';
import { useMoney } from '@/components/core/i18n/use-money';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { Card } from '@/components/ui/card';
import { DateTime } from '@/components/ui/relative-time';
import type { OrderEventType } from '@/server/commerce/orders/vocabulary';
import type { Order } from './order-status';

type Step = Order['timeline'][number];

/** What the server notes with a step. Each type has only some of these. */
type Details = {
  amount?: number;
  currency?: string;
  via?: string;
  late?: boolean;
  origin?: string;
  by?: string;
  reason?: string;
  transactionId?: string;
  problem?: Parameters<ReturnType<typeof useReaderText>>[0];
};

const dots: Partial<Record<OrderEventType, string>> = {
  paid: 'bg-success',
  delivered: 'bg-success',
  placing_failed: 'bg-danger',
  payment_mismatch: 'bg-danger',
  second_payment: 'bg-danger',
  delivery_failed: 'bg-danger',
  refund_failed: 'bg-danger',
  undeliverable: 'bg-warning',
};

export function OrderTimeline({ order }: { order: Order }) {
  const t = useTranslations('orders');

  return (
    <Card title={t('timeline')} description={t('zone', { zone: order.timeZone })}>
      <ol aria-label={t('timeline')}>
        {order.timeline.map((step) => (
          <li key={step.id} className="group relative flex gap-3 pb-4 last:pb-0">
            <span
              aria-hidden
              className="absolute top-4 -bottom-1 left-1 w-px bg-line group-last:hidden"
            />
            <span
              aria-hidden
              className={`mt-1.5 size-2.25 shrink-0 rounded-full ${dots[step.type] ?? 'bg-control'}`}
            />
            <div className="flex min-w-0 flex-1 flex-wrap justify-between gap-x-4">
              <StepWords step={step} currency={order.currency} />
              <span className="text-compact text-muted">
                <DateTime value={step.at} />
              </span>
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}

function StepWords({ step, currency }: { step: Step; currency: string }) {
  const t = useTranslations('orders');
  const money = useMoney();
  const readerText = useReaderText();
  const details = step.details as Details;
  const { via = '', origin = '', by = '', reason = '', transactionId = '', problem } = details;

  const amount = money(details.amount ?? 0, details.currency ?? currency);
  const isWrittenReason =
    step.type === 'refund_failed' || (step.type === 'refund_reserved' && origin !== 'automatic');
  const note = problem ? readerText(problem) : isWrittenReason && reason;

  return (
    <div className="wrap-anywhere min-w-0 flex-1 basis-56">
      <p>{t(`steps.${step.type}`, { amount, via, origin, by, reason, transactionId })}</p>
      {(note || details.late) && <p className="text-compact text-muted">{note || t('late')}</p>}
    </div>
  );
}
