import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { CopyField } from '@/components/ui/copy';
import { Switch } from '@/components/ui/switch';
import { toast } from '@/components/ui/toast';
import { useErrorMessage } from '@/components/ui/use-error-message';

export function ApplicationLink({ superappId, link }: { superappId: string; link: string | null }) {
  const t = useTranslations('teams.applications');
  const errorMessage = useErrorMessage();
  const update = useMutation(useTRPC().superapps.update.mutationOptions());
  const [closing, setClosing] = useState(false);

  function open() {
    update.mutate(
      { superappId, acceptsApplications: true, expected: { acceptsApplications: false } },
      { onError: (error) => toast.error(errorMessage(error)) },
    );
  }

  return (
    <Card>
      <Switch
        label={t('toggle')}
        hint={t('hint')}
        checked={link !== null}
        onCheckedChange={(on) => (on ? open() : setClosing(true))}
      />
      {link && <CopyField value={link} label={t('link')} className="mt-3" />}

      <ConfirmDialog
        open={closing}
        onOpenChange={setClosing}
        tone="danger"
        title={t('closeTitle')}
        effect={t('closeEffect')}
        confirmLabel={t('close')}
        onConfirm={() =>
          update.mutateAsync({
            superappId,
            acceptsApplications: false,
            expected: { acceptsApplications: true },
          })
        }
      />
    </Card>
  );
}
