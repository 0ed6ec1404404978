import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { DeliveryDialog } from '@/components/workflow/deliveries/delivery-dialog';
import type { Order } from './order-status';

/** Refunds that the program's backend has not heard of, so that the user may still have the goods. */
export function WaitingNotices({ order }: { order: Order }) {
  const t = useTranslations('orders');
  const readerText = useReaderText();
  const refusal = useRoleRefusal(order.roles, 'program.debug');
  const [openId, setOpenId] = useState<string | null>(null);

  return (
    <>
      {order.waitingRefundNotices.map(({ deliveryId, problem }) => (
        <Callout
          key={deliveryId}
          tone="warning"
          title={t('refund.untold')}
          action={
            <Button size="sm" unavailable={refusal} onClick={() => setOpenId(deliveryId)}>
              {t('delivery.open')}
            </Button>
          }
        >
          {problem && readerText(problem)}
        </Callout>
      ))}
      {openId && <DeliveryDialog deliveryId={openId} onClose={() => setOpenId(null)} />}
    </>
  );
}
