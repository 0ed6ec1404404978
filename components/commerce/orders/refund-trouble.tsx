import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useMoney } from '@/components/core/i18n/use-money';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { RelativeTime } from '@/components/ui/relative-time';
import { DeliveryDialog } from '@/components/workflow/deliveries/delivery-dialog';
import { can } from '@/server/tenancy/access/roles';
import type { Order } from './order-status';

/** Money that was to go back to the user and has not, with what to do about it. */
export function RefundTrouble({ order }: { order: Order }) {
  const t = useTranslations('orders.refund.trouble');
  const money = useMoney();
  const readerText = useReaderText();
  const [openId, setOpenId] = useState<string | null>(null);

  const mayReplay = can(order.roles, 'superapp.keys');
  const latest = order.refunds.at(-1);
  const amountOf = ({ amount }: { amount: number }) => ({ amount: money(amount, order.currency) });

  return (
    <>
      {order.refunds.map(({ unsettled, ...refund }) => {
        if (!unsettled) return null;

        const { deliveryId, problem, nextAttemptAt } = unsettled;
        const attempts = (
          <Button size="sm" onClick={() => setOpenId(deliveryId)}>
            {t('open')}
          </Button>
        );

        return (
          <Callout
            key={refund.id}
            tone="warning"
            title={t('unsettled', amountOf(refund))}
            action={mayReplay && attempts}
          >
            <p>{t('cause', { problem: readerText(problem) })}</p>
            {nextAttemptAt && (
              <p>
                {t.rich('next', { when: () => <RelativeTime value={nextAttemptAt} upcoming /> })}
              </p>
            )}
            <p>{t(mayReplay ? 'checkBackend' : 'askAdmin')}</p>
          </Callout>
        );
      })}

      {latest?.status === 'failed' && order.refundable > 0 && (
        <Callout tone="danger" title={t('failed', amountOf(latest))}>
          {t('askAgain')}
        </Callout>
      )}
      {openId && <DeliveryDialog deliveryId={openId} onClose={() => setOpenId(null)} />}
    </>
  );
}
