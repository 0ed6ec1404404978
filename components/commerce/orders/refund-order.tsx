import { useMutation } from '@tanstack/react-query';
import { Undo2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { MoneyField, useAmountOf } from '@/components/commerce/payments/money-field';
import { useMoney } from '@/components/core/i18n/use-money';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { FormError } from '@/components/ui/failure';
import { ReviewDialog } from '@/components/ui/form/review-dialog';
import { TextareaField } from '@/components/ui/form/text-fields';
import { toDecimal } from '@/runtime/shared/money';
import type { Order } from './order-status';

type Values = { amount: string; reason: string };

export function RefundOrder({ order }: { order: Order }) {
  const t = useTranslations('orders.refund');
  const money = useMoney();
  const amountOf = useAmountOf();
  const refusal = useRoleRefusal(order.roles, 'order.refund');
  const refund = useMutation(useTRPC().orders.refund.mutationOptions());
  const { id: orderId, currency, refundable } = order;

  async function review(values: Values) {
    const amount = amountOf('amount', values.amount, currency);
    const refuse = (message: string) => new FormError(message, { amount: message });

    if (amount > refundable) throw refuse(t('tooLarge', { left: money(refundable, currency) }));
    if (order.kind === 'program' && amount !== order.amount) throw refuse(t('wholeOnly'));

    return {
      refundable,
      amount: money(amount, currency),
      left: money(refundable - amount, currency),
    };
  }

  // The page refreshes under the dialog. Sending the figure that was reviewed, and not the newest,
  // lets the server refuse when somebody else has refunded in between.
  function confirm({ amount, reason }: Values, { review }: { review: { refundable: number } }) {
    return refund.mutateAsync({
      orderId,
      reason,
      amount: amountOf('amount', amount, currency),
      refundable: review.refundable,
    });
  }

  return (
    <ReviewDialog
      trigger={
        <Button icon={<Undo2 />} unavailable={refusal || (refundable === 0 && t('nothingLeft'))}>
          {t('action')}
        </Button>
      }
      tone="danger"
      title={t('title')}
      description={t('description', { left: money(refundable, currency) })}
      defaultValues={{ amount: String(toDecimal(refundable, currency)), reason: '' }}
      onReview={review}
      effect={(figures) => (
        <Callout tone="warning">
          <p>{t(order.env === 'sandbox' ? 'sandboxEffect' : 'effect', figures)}</p>
          {order.kind === 'program' && <p>{t('losesProgram')}</p>}
        </Callout>
      )}
      confirmLabel={({ amount }) => t('confirm', { amount })}
      onConfirm={confirm}
      success={t('done')}
    >
      {({ fields }) => (
        <>
          <MoneyField field={fields.amount} label={t('amount')} currency={currency} />
          <TextareaField
            field={fields.reason}
            label={t('reason')}
            rows={2}
            maxLength={300}
            required
          />
        </>
      )}
    </ReviewDialog>
  );
}
