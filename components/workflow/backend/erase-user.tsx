import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextField } from '@/components/ui/form/text-fields';
import { toast } from '@/components/ui/toast';

export function EraseUser({ superappId }: { superappId: string }) {
  const t = useTranslations('backend.erase');
  const erase = useMutation(useTRPC().backend.eraseUser.mutationOptions());

  const dialog = (
    <FormDialog
      size="sm"
      tone="danger"
      trigger={<Button variant="danger-outline">{t('action')}</Button>}
      title={t('title')}
      description={t('effect')}
      submitLabel={t('confirm')}
      defaultValues={{ userId: '' }}
      onSubmit={async ({ userId }) =>
        toast.success(t('done', await erase.mutateAsync({ superappId, userId: userId.trim() })))
      }
    >
      {({ fields }) => (
        <TextField
          field={fields.userId}
          label={t('userId')}
          hint={t('userIdHint')}
          autoComplete="off"
          spellCheck={false}
          required
          mono
        />
      )}
    </FormDialog>
  );

  return <Card tone="danger" title={t('title')} description={t('description')} actions={dialog} />;
}
