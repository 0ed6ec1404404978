import { useFormatter, useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { SecretDialog } from '@/components/ui/secret-dialog';

/** `link` is null if only the mailbox got it. */
export type OneTimeLink = { email: string; link: string | null; expiresAt: Date; mailed?: boolean };

type Props = {
  link: OneTimeLink | null;
  /** An invitation link, unless this says otherwise. */
  label?: string;
  onClose: () => void;
};

export function OneTimeLinkDialog({ link, label, onClose }: Props) {
  const t = useTranslations('members.link');
  const ui = useTranslations('ui');
  const format = useFormatter();
  if (!link) return null;

  const expiry = format.dateTime(link.expiresAt, { dateStyle: 'medium', timeStyle: 'short' });

  if (!link.link) {
    return (
      <Dialog
        open
        size="sm"
        onOpenChange={onClose}
        title={t('mailedTitle', { email: link.email })}
        description={t('mailedOnly', { expiry })}
        footer={
          <Button variant="primary" onClick={onClose}>
            {ui('done')}
          </Button>
        }
      />
    );
  }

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
