import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useId } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { CheckboxField } from '@/components/ui/form/choice-fields';
import { ReviewDialog } from '@/components/ui/form/review-dialog';
import { TextareaField, TextField } from '@/components/ui/form/text-fields';
import { apiTable } from '@/toolchain/apis';

type Props = { superappId: string; restricted: string[]; unavailable: string | null };

export function RestrictApi({ superappId, restricted, unavailable }: Props) {
  const t = useTranslations('apis.restrict');
  const trpc = useTRPC();
  const queryClient = useQueryClient();
  const restrict = useMutation(trpc.apis.restrict.mutationOptions());
  const listId = useId();

  const suggestions = [...apiTable.keys()].filter((name) => !restricted.includes(name)).sort();

  const countUsers = (name: string) =>
    queryClient.fetchQuery(
      trpc.apis.countUsers.queryOptions({ superappId, name }, { staleTime: 0 }),
    );

  return (
    <ReviewDialog
      trigger={
        <Button variant="primary" icon={<Plus />} unavailable={unavailable}>
          {t('action')}
        </Button>
      }
      title={t('action')}
      description={t('description')}
      tone="danger"
      defaultValues={{ name: '', description: '', custom: false }}
      onReview={({ name }) => countUsers(name)}
      effect={(users) => (
        <Callout tone={users.livePrograms > 0 ? 'warning' : 'neutral'}>
          {t('effect', users)}
        </Callout>
      )}
      confirmLabel={() => t('confirm')}
      onConfirm={(values) => restrict.mutateAsync({ superappId, ...values })}
      success={t('done')}
    >
      {({ fields }) => (
        <>
          <TextField
            field={fields.name}
            label={t('name')}
            hint={t('nameHint')}
            list={listId}
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
            required
            mono
          />
          <datalist id={listId}>
            {suggestions.map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
          <CheckboxField field={fields.custom} label={t('custom')} hint={t('customHint')} />
          <TextareaField
            field={fields.description}
            label={t('about')}
            hint={t('aboutHint')}
            rows={2}
            optional
          />
        </>
      )}
    </ReviewDialog>
  );
}
