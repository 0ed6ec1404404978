import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { CopyField } from '@/components/ui/copy';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { toast } from '@/components/ui/toast';
import type { Outputs } from '@/server/entry/console/types';

type Props = {
  domain: { id: string; pattern: string };
  file: Outputs['domains']['get']['ownershipFile'];
  unavailable: string | null;
};

export function VerifyDomain({ domain: { id, pattern }, file, unavailable }: Props) {
  const t = useTranslations('domains.verify');
  const verify = useMutation(useTRPC().domains.verify.mutationOptions());

  async function submit() {
    toast.success(t('done', await verify.mutateAsync({ domainId: id })));
  }

  return (
    <FormDialog
      trigger={
        <Button size="sm" aria-label={t('named', { name: pattern })} unavailable={unavailable}>
          {t('action')}
        </Button>
      }
      title={t('named', { name: pattern })}
      description={t('description')}
      submitLabel={t('action')}
      defaultValues={{}}
      onSubmit={submit}
    >
      <ol className="flex list-decimal flex-col gap-4 pl-5 marker:text-muted">
        <li>
          <p className="mb-2">{t('download')}</p>
          <Button asChild icon={<Download />} className="max-w-full">
            <a download={file.name} href={`data:text/plain,${encodeURIComponent(file.content)}`}>
              <span className="truncate">{file.name}</span>
            </a>
          </Button>
        </li>
        <li>
          <p className="mb-2">{t('place')}</p>
          <CopyField value={`https://${pattern}${file.path}`} label={t('address')} />
        </li>
      </ol>
    </FormDialog>
  );
}
