import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { CheckboxGroupField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextField } from '@/components/ui/form/text-fields';
import { maxFieldsPerMessage } from '@/server/devices/messages/vocabulary';
import type { LibraryTemplate } from './library-table';

type Props = { appid: string; template: LibraryTemplate; unavailable: string | null };

export function AddTemplate({
  appid,
  template: { id, title, fields: offered },
  unavailable,
}: Props) {
  const t = useTranslations('templates');
  const add = useMutation(useTRPC().templates.add.mutationOptions());
  const allKeys = offered.map((field) => field.key);

  return (
    <FormDialog
      trigger={
        <Button size="sm" aria-label={t('add.named', { title })} unavailable={unavailable}>
          {t('add.action')}
        </Button>
      }
      title={t('add.named', { title })}
      submitLabel={t('add.confirm')}
      defaultValues={{ keys: allKeys.length <= maxFieldsPerMessage ? allKeys : [], purpose: '' }}
      onSubmit={(values) => add.mutateAsync({ appid, libraryId: id, ...values })}
      success={t('add.done')}
    >
      {({ fields, values: { keys } }) => (
        <>
          <CheckboxGroupField
            field={fields.keys}
            label={t('fields')}
            hint={t('add.fieldsHint', { most: maxFieldsPerMessage })}
            columns={2}
            options={offered.map(({ key, label, type }) => ({
              value: key,
              label,
              description: t(`types.${type}`),
              disabled: keys.length >= maxFieldsPerMessage && !keys.includes(key),
            }))}
            required
          />
          <TextField
            field={fields.purpose}
            label={t('purpose')}
            hint={t('add.purposeHint')}
            autoComplete="off"
            required
          />
        </>
      )}
    </FormDialog>
  );
}
