'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Card } from '@/components/ui/card';
import { SwitchField } from '@/components/ui/form/choice-fields';
import { FieldRow } from '@/components/ui/form/field';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { NumberField, TextareaField } from '@/components/ui/form/text-fields';
import { usePolicyText } from './use-policy-text';

export function PolicyView({ superappId }: { superappId: string }) {
  const t = useTranslations('submissions.policy');
  const trpc = useTRPC();
  const { textOf, lineOf } = usePolicyText();
  const policy = useSuspenseQuery(trpc.submissions.policy.queryOptions({ superappId })).data;
  const update = useMutation(trpc.submissions.updatePolicy.mutationOptions());

  const toText = (lines: string[]) => lines.map(textOf).join('\n');
  const toLines = (text: string) =>
    text.split('\n').flatMap((line) => (line.trim() ? lineOf(line.trim()) : []));

  return (
    <Form
      guarded
      className="max-w-3xl gap-6"
      stored={policy}
      defaultValues={{
        ...policy,
        checklist: toText(policy.checklist),
        reasons: toText(policy.reasons),
      }}
      onSubmit={({ checklist, reasons, ...values }, { changes }) =>
        update.mutateAsync({
          superappId,
          ...changes({ ...values, checklist: toLines(checklist), reasons: toLines(reasons) }),
        })
      }
      success={t('saved')}
    >
      {({ fields }) => (
        <>
          <Card title={t('automatic')}>
            <div className="grid grid-cols-1 gap-5">
              <SwitchField
                field={fields.approvesRoutineUpdates}
                label={t('routine')}
                hint={t('routineHint')}
              />
              <SwitchField
                field={fields.approvesContentChanges}
                label={t('content')}
                hint={t('contentHint')}
              />
            </div>
          </Card>
          <Card title={t('times')}>
            <FieldRow>
              <NumberField
                field={fields.targetHours}
                label={t('target')}
                hint={t('targetHint')}
                unit={t('hours')}
                required
              />
              <NumberField
                field={fields.claimMinutes}
                label={t('claims')}
                hint={t('claimsHint')}
                unit={t('minutes')}
                required
              />
            </FieldRow>
          </Card>
          <Card title={t('lists')}>
            <div className="grid grid-cols-1 gap-5">
              <TextareaField
                field={fields.checklist}
                label={t('checklist')}
                hint={t('perLine')}
                rows={6}
              />
              <SwitchField
                field={fields.requiresChecklist}
                label={t('required')}
                hint={t('requiredHint')}
              />
              <TextareaField
                field={fields.reasons}
                label={t('reasons')}
                hint={t('perLine')}
                rows={8}
              />
            </div>
          </Card>
          {/* Always in view, or the switch at the top would seem to save itself, as others do. */}
          <div className="sticky bottom-0 -mt-3 flex bg-surface py-3">
            <SubmitButton />
          </div>
        </>
      )}
    </Form>
  );
}
