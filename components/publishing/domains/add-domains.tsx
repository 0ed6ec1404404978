import { useMutation } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { CheckboxGroupField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextareaField } from '@/components/ui/form/text-fields';
import { toast } from '@/components/ui/toast';
import type { DomainKind } from '@/toolchain/domains/match';
import { domainKinds } from '@/toolchain/domains/match';
import { DomainsField } from './patterns';

type Props = { appid: string; needsApproval: boolean; unavailable: string | null };

export function AddDomains({ appid, needsApproval, unavailable }: Props) {
  const t = useTranslations('domains');
  const add = useMutation(useTRPC().domains.add.mutationOptions());

  async function submit(values: { domains: string; kinds: DomainKind[]; note: string }) {
    const { added, status } = await add.mutateAsync({ appid, ...values });
    toast.success(t('add.done', { count: added.length, status }));
  }

  return (
    <FormDialog
      trigger={
        <Button variant="primary" icon={<Plus />} unavailable={unavailable}>
          {t('add.action')}
        </Button>
      }
      title={t('add.action')}
      description={t(needsApproval ? 'add.withApproval' : 'add.atOnce')}
      submitLabel={t('add.action')}
      defaultValues={{ domains: '', kinds: ['request'] as DomainKind[], note: '' }}
      onSubmit={submit}
    >
      {({ fields }) => (
        <>
          <DomainsField field={fields.domains} hint={t('add.hint')} />
          <CheckboxGroupField
            field={fields.kinds}
            label={t('add.kinds')}
            columns={2}
            options={domainKinds.map((value) => ({
              value,
              label: t(`kinds.${value}`),
              description: t(`kindHints.${value}`),
            }))}
            required
          />
          {needsApproval && (
            <TextareaField field={fields.note} label={t('add.note')} rows={2} optional />
          )}
        </>
      )}
    </FormDialog>
  );
}
