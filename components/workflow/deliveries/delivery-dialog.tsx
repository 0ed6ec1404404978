import { useMutation } from '@tanstack/react-query';
import { RotateCcw } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Dialog } from '@/components/ui/dialog';
import { Skeleton } from '@/components/ui/skeleton';
import { useAction } from '@/components/ui/use-action';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { DeliveryDetail } from './delivery-detail';
import type { Delivery } from './use-delivery';
import { useDelivery } from './use-delivery';

type Props = { deliveryId: string; onClose: () => void };

/** Any delivery by its id: it updates by itself, and can be replayed. */
export function DeliveryDialog({ deliveryId, onClose }: Props) {
  const t = useTranslations('deliveries');
  const errorMessage = useErrorMessage();
  const { data: delivery, error } = useDelivery(deliveryId);

  return (
    <Dialog
      open
      onOpenChange={onClose}
      size="lg"
      title={delivery ? <code>{delivery.event}</code> : t('delivery')}
    >
      {delivery && <DeliveryDetail delivery={delivery} actions={<Replay delivery={delivery} />} />}
      {!delivery && error && <Callout tone="danger">{errorMessage(error)}</Callout>}
      {!delivery && !error && <Skeleton className="h-64" />}
    </Dialog>
  );
}

function Replay({ delivery: { id, status } }: { delivery: Delivery }) {
  const t = useTranslations('deliveries.replay');
  const { busy, run } = useAction();
  const replay = useMutation(useTRPC().deliveries.replay.mutationOptions());

  return (
    <div className="flex items-center gap-3">
      <span className="text-muted text-xs max-sm:sr-only">{t('hint')}</span>
      <Button
        icon={<RotateCcw />}
        loading={busy}
        unavailable={status === 'cancelled' && t('cancelled')}
        onClick={() => run(() => replay.mutateAsync({ deliveryId: id }), t('done'))}
      >
        {t('action')}
      </Button>
    </div>
  );
}
