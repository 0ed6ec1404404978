'use client';

import { useMutation } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';

export function RevokeSession({ sessionId, effect }: { sessionId: string; effect: string }) {
  const t = useTranslations('account.sessions');
  const router = useRouter();
  const revoke = useMutation(
    useTRPC().account.revokeSession.mutationOptions({ onSettled: () => router.refresh() }),
  );

  return (
    <ConfirmDialog
      trigger={<Button size="sm">{t('revoke')}</Button>}
      tone="danger"
      title={t('revokeTitle')}
      effect={effect}
      confirmLabel={t('revoke')}
      onConfirm={() => revoke.mutateAsync({ sessionId })}
      success={t('revoked')}
    />
  );
}
