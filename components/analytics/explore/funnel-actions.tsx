import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { isChangedMeanwhile } from '@/components/ui/failure';
import { FormDialog } from '@/components/ui/form/form-dialog';
import type { FormField } from '@/components/ui/form/form-state';
import { TextField } from '@/components/ui/form/text-fields';
import { useAction } from '@/components/ui/use-action';
import type { Funnel, SavedFunnel } from './funnel-draft';

type Props = {
  appid: string;
  saved?: SavedFunnel;
  /** As it is in the builder now. */
  funnel: Funnel;
  expected: Funnel;
  isChanged: boolean;
  onChoose: (id: string | null) => unknown;
  onSaved: () => void;
  /** Someone else has changed it. A second save replaces their change. */
  onConflict: () => void;
};

export function FunnelActions(props: Props) {
  const { appid, saved, funnel, expected, isChanged, onChoose, onSaved, onConflict } = props;
  const t = useTranslations('explore.funnels');
  const trpc = useTRPC();
  const { busy, run } = useAction();

  const create = useMutation(trpc.funnels.create.mutationOptions());
  const update = useMutation(trpc.funnels.update.mutationOptions());
  const remove = useMutation(trpc.funnels.delete.mutationOptions());

  const refusal = useRoleRefusal(useProgram(appid).roles, 'funnel.save');
  const cannotSave = refusal ?? (funnel.steps.length === 0 && t('needsStep'));

  const nameField = ({ fields }: { fields: { name: FormField<string> } }): ReactNode => (
    <TextField field={fields.name} label={t('name')} required />
  );

  const saveAsNew = (
    <FormDialog
      size="sm"
      title={t('save')}
      description={t('saveHint')}
      trigger={
        <Button variant={saved ? 'secondary' : 'primary'} unavailable={cannotSave}>
          {t(saved ? 'saveAsNew' : 'save')}
        </Button>
      }
      defaultValues={{ name: '' }}
      onSubmit={async ({ name }) =>
        onChoose((await create.mutateAsync({ appid, name, ...funnel })).id)
      }
      success={t('wasSaved')}
    >
      {nameField}
    </FormDialog>
  );
  if (!saved) return saveAsNew;

  const funnelId = saved.id;

  function saveChanges() {
    const onError = (error: unknown) => isChangedMeanwhile(error) && onConflict();
    return update.mutateAsync({ funnelId, ...funnel, expected }, { onSuccess: onSaved, onError });
  }

  if (isChanged) {
    return (
      <>
        <Button variant="ghost" onClick={onSaved}>
          {t('discard')}
        </Button>
        {saveAsNew}
        <Button
          variant="primary"
          loading={busy}
          unavailable={cannotSave}
          onClick={() => run(saveChanges, t('wasSaved'))}
        >
          {t('saveChanges')}
        </Button>
      </>
    );
  }

  return (
    <>
      <ConfirmDialog
        title={t('deleteTitle', { name: saved.name })}
        effect={t('deleteEffect')}
        confirmLabel={t('delete')}
        tone="danger"
        trigger={
          <Button variant="danger-outline" unavailable={refusal}>
            {t('delete')}
          </Button>
        }
        onConfirm={() => remove.mutateAsync({ funnelId }).then(() => onChoose(null))}
        success={t('wasDeleted')}
      />
      <FormDialog
        size="sm"
        title={t('rename')}
        trigger={<Button unavailable={refusal}>{t('rename')}</Button>}
        stored={saved}
        defaultValues={{ name: saved.name }}
        onSubmit={(values, { changes }) => update.mutateAsync({ funnelId, ...changes(values) })}
        success={t('wasSaved')}
      >
        {nameField}
      </FormDialog>
    </>
  );
}
