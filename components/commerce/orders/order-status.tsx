import { useTranslations } from 'next-intl';
import { Badge, StatusBadge } from '@/components/ui/badge';
import type { Tone } from '@/components/ui/tone';
import type { Outputs } from '@/server/entry/console/types';

export type Order = Outputs['orders']['get'];

const tones: Record<Order['status'], Tone> = {
  created: 'neutral',
  awaiting: 'warning',
  paid: 'info',
  delivered: 'success',
  closed: 'neutral',
  refunded: 'neutral',
};

export function OrderStatus({
  of: { status, refunded, reserved },
}: {
  of: Pick<Order, 'status' | 'refunded' | 'reserved'>;
}) {
  const t = useTranslations('orders');

  return (
    <span className="inline-flex flex-wrap items-center gap-1.5">
      <StatusBadge tone={tones[status]}>{t(`statuses.${status}`)}</StatusBadge>
      {refunded > 0 && status !== 'refunded' && <Badge>{t('partlyRefunded')}</Badge>}
      {reserved > 0 && <Badge tone="warning">{t('refunding')}</Badge>}
    </span>
  );
}
