import { useMutation } from '@tanstack/react-query';
import { useFormatter, useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';

export default function RestoreBanner({ backupTakenAt }: { backupTakenAt: Date }) {
  const t = useTranslations('platform.restore');
  const format = useFormatter();
  const { platformAdmin } = useProfile();
  const confirmation = useMutation(useTRPC().system.confirmRestore.mutationOptions());
  const time = format.dateTime(backupTakenAt, { dateStyle: 'medium', timeStyle: 'long' });

  const action = (
    <ConfirmDialog
      trigger={<Button size="sm">{t('confirm')}</Button>}
      tone="danger"
      title={t('confirmTitle')}
      effect={t('effect')}
      confirmLabel={t('confirm')}
      onConfirm={() => confirmation.mutateAsync({})}
      success={t('confirmed')}
    />
  );

  return (
    <Callout tone="warning" title={t('title', { time })} action={platformAdmin && action}>
      {t('hint')}
    </Callout>
  );
}
