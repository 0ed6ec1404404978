import { useMutation } from '@tanstack/react-query';
import { Plus, X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useRef } from 'react';
import { flushSync } from 'react-dom';
import { useFieldArray } from 'react-hook-form';
import { useTRPC } from '@/components/core/trpc/client';
import { Button, IconButton } from '@/components/ui/button';
import { RadioCardsField, SelectField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import type { FormField } from '@/components/ui/form/form-state';
import { TextField } from '@/components/ui/form/text-fields';
import type { FieldType } from '@/server/devices/messages/vocabulary';
import {
  fieldTypes,
  maxFieldsPerTemplate,
  templateKinds,
} from '@/server/devices/messages/vocabulary';

type FieldDraft = { label: string; type: FieldType; options: string };
type Draft = { title: string; kind: (typeof templateKinds)[number]; fields: FieldDraft[] };

const blankField: FieldDraft = { label: '', type: 'thing', options: '' };

function readField({ label, type, options }: FieldDraft) {
  const values = options.split(/[\n,，;；、]/).map((value) => value.trim());

  return { label, type, options: type === 'enum' ? values.filter(Boolean) : undefined };
}

export function CreateTemplate(props: { superappId: string; unavailable: string | null }) {
  const { superappId, unavailable } = props;
  const t = useTranslations('templates');
  const create = useMutation(useTRPC().templates.create.mutationOptions());

  return (
    <FormDialog<Draft>
      trigger={
        <Button variant="primary" icon={<Plus />} unavailable={unavailable}>
          {t('create.action')}
        </Button>
      }
      size="lg"
      title={t('create.action')}
      description={t('create.description')}
      submitLabel={t('create.action')}
      defaultValues={{ title: '', kind: 'one_time', fields: [blankField] }}
      onSubmit={(draft) =>
        create.mutateAsync({ superappId, ...draft, fields: draft.fields.map(readField) })
      }
      success={t('create.done')}
    >
      {({ fields, values }) => (
        <>
          <TextField field={fields.title} label={t('create.title')} autoComplete="off" required />
          <RadioCardsField
            field={fields.kind}
            label={t('kind')}
            options={templateKinds.map((value) => ({
              value,
              label: t(`kinds.${value}.name`),
              description: t(`kinds.${value}.description`),
            }))}
          />
          <FieldDrafts field={fields.fields} drafts={values.fields} />
        </>
      )}
    </FormDialog>
  );
}

function FieldDrafts({ field, drafts }: { field: FormField<FieldDraft[]>; drafts: FieldDraft[] }) {
  const t = useTranslations('templates');
  const rows = useFieldArray({ control: field.control });
  const addButton = useRef<HTMLButtonElement>(null);

  /** The pressed button may go with its row, and would take the keyboard's place with it. */
  function remove(index: number) {
    flushSync(() => rows.remove(index));
    addButton.current?.focus();
  }

  return (
    <div className="flex flex-col gap-3">
      {field.map(rows.fields, ({ id }, row, index) => (
        <div key={id} className="flex items-start gap-2 rounded-lg border bg-canvas p-3">
          <div className="grid min-w-0 flex-1 items-start gap-3 sm:grid-cols-2">
            <TextField
              field={row.select('label')}
              label={t('create.label', { number: index + 1 })}
              autoComplete="off"
              required
            />
            <SelectField
              field={row.select('type')}
              label={t('create.type')}
              options={fieldTypes.map((value) => ({ value, label: t(`types.${value}`) }))}
            />
            {drafts[index]?.type === 'enum' && (
              <TextField
                field={row.select('options')}
                label={t('create.options')}
                hint={t('create.optionsHint')}
                className="sm:col-span-2"
                required
              />
            )}
          </div>
          {drafts.length > 1 && (
            <IconButton
              label={t('create.removeField', { number: index + 1 })}
              icon={<X />}
              onClick={() => remove(index)}
              className="mt-7"
            />
          )}
        </div>
      ))}

      <Button
        ref={addButton}
        icon={<Plus />}
        unavailable={
          drafts.length >= maxFieldsPerTemplate && t('create.full', { most: maxFieldsPerTemplate })
        }
        onClick={() => rows.append(blankField, { shouldFocus: false })}
        className="self-start"
      >
        {t('create.addField')}
      </Button>
    </div>
  );
}
