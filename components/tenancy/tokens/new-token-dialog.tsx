import { useTranslations } from 'next-intl';
import { SecretDialog } from '@/components/ui/secret-dialog';

type Props = { secret: string | null; env?: Record<string, string>; onClose: () => void };

export function NewTokenDialog({ secret, env, onClose }: Props) {
  const t = useTranslations('tokens');
  if (!secret) return null;

  return (
    <SecretDialog
      secret={secret}
      title={t('created')}
      description={t('createdHint')}
      label={t('token')}
      env={{ ATRIUM_URL: window.location.origin, ATRIUM_TOKEN: secret, ...env }}
      onClose={onClose}
    />
  );
}
