import { useMutation } from '@tanstack/react-query';
import { Check } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { RadioCardsField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { toast } from '@/components/ui/toast';
import { useErrorMessage } from '@/components/ui/use-error-message';
import type { Outputs } from '@/server/entry/console/types';

const fixes = ['next_version', 'now'] as const;

export function CrashActions({
  appid,
  crash,
}: {
  appid: string;
  crash: Outputs['crashes']['get'];
}) {
  const t = useTranslations('crashes.actions');
  const trpc = useTRPC();
  const errorMessage = useErrorMessage();
  const refusal = useRoleRefusal(useProgram(appid).roles, 'program.edit');

  const resolve = useMutation(trpc.crashes.resolve.mutationOptions());
  const reopen = useMutation(
    trpc.crashes.reopen.mutationOptions({ onError: (error) => toast.error(errorMessage(error)) }),
  );

  const crashId = crash.id;
  const isResolved = crash.status === 'resolved';

  const button = (
    <Button variant="primary" icon={<Check />} unavailable={refusal}>
      {t('resolve')}
    </Button>
  );

  return (
    <>
      {isResolved && (
        <Button
          unavailable={refusal}
          loading={reopen.isPending}
          onClick={() => reopen.mutate({ crashId })}
        >
          {t('reopen')}
        </Button>
      )}
      <FormDialog
        trigger={isResolved ? undefined : button}
        title={t('resolveTitle')}
        submitLabel={t('resolve')}
        defaultValues={{ fixed: 'next_version' as (typeof fixes)[number] }}
        onSubmit={({ fixed }) => resolve.mutateAsync({ crashId, fixed })}
        success={t('resolved')}
      >
        {({ fields }) => (
          <RadioCardsField
            field={fields.fixed}
            label={t('where')}
            options={fixes.map((value) => ({
              value,
              label: t(`fixes.${value}.label`),
              description: t(`fixes.${value}.hint`, { version: crash.lastVersion }),
            }))}
          />
        )}
      </FormDialog>
    </>
  );
}
