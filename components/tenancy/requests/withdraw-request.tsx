import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import type { RequestType } from '@/server/workflow/review/vocabulary';

type Props = {
  requestId: string;
  type: Exclude<RequestType, 'feedback'>;
  /** What was asked for. */
  name: string;
  unavailable: string | null;
  children?: ReactNode;
};

/** Withdraws a waiting request from a row of its subject's own page. */
export function WithdrawRequest({ requestId, type, name, unavailable, children }: Props) {
  const t = useTranslations('review');
  const withdraw = useMutation(useTRPC().requests.withdraw.mutationOptions());

  return (
    <ConfirmDialog
      trigger={
        <Button size="sm" unavailable={unavailable} aria-label={t('withdraw.named', { name })}>
          {t('withdraw.action')}
        </Button>
      }
      title={t('withdraw.titleFor', { name })}
      effect={t(`types.${type}.withdraw`)}
      confirmLabel={t('withdraw.action')}
      onConfirm={() => withdraw.mutateAsync({ requestId })}
      success={t('withdraw.done')}
    >
      {children}
    </ConfirmDialog>
  );
}
