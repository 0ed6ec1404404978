import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';
import type { deliveryStatuses } from '@/server/workflow/deliveries/vocabulary';

export type DeliveryStatusName = (typeof deliveryStatuses)[number];

const tones = {
  pending: 'info',
  retrying: 'warning',
  delivered: 'success',
  failed: 'danger',
  cancelled: 'neutral',
} as const;

function isUnderWay(status: DeliveryStatusName): boolean {
  return status === 'pending' || status === 'retrying';
}

/** How often to ask again: an attempt that is due ends within moments. */
export function deliveryPolling(
  deliveries: readonly { status: DeliveryStatusName }[] = [],
): number {
  return deliveries.some(({ status }) => status === 'pending') ? 1000 : 5000;
}

export function DeliveryStatus({ status }: { status: DeliveryStatusName }) {
  const t = useTranslations('deliveries.statuses');

  return (
    <StatusBadge tone={tones[status]} busy={isUnderWay(status)}>
      {t(status)}
    </StatusBadge>
  );
}
