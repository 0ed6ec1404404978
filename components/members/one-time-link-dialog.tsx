import { useFormatter, useTranslations } from 'next-intl';
import { SecretDialog } from '@/components/ui/secret-dialog';

export type OneTimeLink = { email: string; link: string; expiresAt: Date; mailed?: boolean };

type Props = {
  link: OneTimeLink | null;
  /** An invitation link, unless this says otherwise. */
  label?: string;
  onClose: () => void;
};

export function OneTimeLinkDialog({ link, label, onClose }: Props) {
  const t = useTranslations('members.link');
  const format = useFormatter();
  if (!link) return null;

  const expiry = format.dateTime(link.expiresAt, { dateStyle: 'medium', timeStyle: 'short' });

  return (
    <SecretDialog
      secret={link.link}
      title={t(link.mailed ? 'mailedTitle' : 'title', { email: link.email })}
      description={t(link.mailed ? 'mailed' : 'description', { expiry })}
      label={label ?? t('invitation')}
      onClose={onClose}
    />
  );
}
