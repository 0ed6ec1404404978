import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import type { Tone } from '@/components/ui/tone';
import type { paymentGrantStatuses } from '@/server/commerce/payments/vocabulary';

export type PaymentGrantStatus = (typeof paymentGrantStatuses)[number];

const tones: Record<PaymentGrantStatus, Tone> = {
  pending: 'warning',
  active: 'success',
  rejected: 'danger',
  withdrawn: 'neutral',
  ended: 'neutral',
};

/** Where a binding or a program's access stands, and why if it was refused or ended. */
export function GrantBadge({
  status,
  reason,
}: {
  status: PaymentGrantStatus;
  reason: string | null;
}) {
  const t = useTranslations('payments.grantStatuses');

  return (
    <span className="flex flex-col items-start gap-0.5">
      <StatusBadge tone={tones[status]}>{t(status)}</StatusBadge>
      {reason && <span className="wrap-anywhere max-w-72 text-muted text-xs">{reason}</span>}
    </span>
  );
}

type EndProps = {
  kind: 'binding' | 'access';
  /** The program's. */
  name: string;
  unavailable: string | null;
  onEnd: (reason: string) => Promise<unknown>;
};

export function EndGrant({ kind, name, unavailable, onEnd }: EndProps) {
  const t = useTranslations('payments.end');
  const title = t(`${kind}.title`, { name });

  return (
    <ConfirmDialog
      trigger={
        <Button size="sm" variant="danger-outline" aria-label={title} unavailable={unavailable}>
          {t('action')}
        </Button>
      }
      tone="danger"
      title={title}
      effect={t(`${kind}.effect`)}
      reason={{ hint: t('reasonHint') }}
      confirmLabel={t('action')}
      onConfirm={({ reason }) => onEnd(reason)}
      success={t('done')}
    />
  );
}
