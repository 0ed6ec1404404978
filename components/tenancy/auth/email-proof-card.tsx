import { useMutation } from '@tanstack/react-query';
import { useSearchParams } from 'next/navigation';
import { useLocale, useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { useAction } from '@/components/ui/use-action';

/** For an account whose address is not proven yet. The mailed link leads back here. */
export function EmailProofCard({ email }: { email: string }) {
  const t = useTranslations('signIn.email');
  const trpc = useTRPC();
  const locale = useLocale();
  const proof = useSearchParams().get('proof');
  const request = useMutation(trpc.security.requestEmailProof.mutationOptions());
  const confirm = useMutation(trpc.security.confirmEmail.mutationOptions());
  const { busy, run } = useAction();

  return (
    <Card
      title={t('title')}
      description={t('description', { email })}
      actions={<StatusBadge tone="warning">{t('unconfirmed')}</StatusBadge>}
    >
      {proof && !confirm.isError ? (
        <Button
          variant="primary"
          loading={busy}
          onClick={() => run(() => confirm.mutateAsync({ proof }), t('confirmed'))}
        >
          {t('confirm')}
        </Button>
      ) : (
        <Button
          loading={busy}
          onClick={() => run(() => request.mutateAsync({ locale }), t('sent', { email }))}
        >
          {t('send')}
        </Button>
      )}
    </Card>
  );
}
