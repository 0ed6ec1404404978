import { useMutation, useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Callout } from '@/components/ui/callout';
import { Dialog } from '@/components/ui/dialog';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { Skeleton } from '@/components/ui/skeleton';
import { CurrentPasswordField } from './account-fields';
import { CompanyButton } from './company-button';

export default function AskAgainDialog({ onAnswer }: { onAnswer(isConfirmed: boolean): void }) {
  const t = useTranslations('signIn.askAgain');
  const trpc = useTRPC();
  const security = useQuery(trpc.security.get.queryOptions({})).data;
  const confirm = useMutation(trpc.security.confirm.mutationOptions());

  return (
    <Dialog
      open
      sticky
      size="sm"
      onOpenChange={() => onAnswer(false)}
      title={t('title')}
      description={t('description')}
    >
      <div className="grid grid-cols-1 gap-4">
        {!security && <Skeleton className="h-24" />}
        {security?.hasPassword && (
          <Form
            defaultValues={{ password: '' }}
            onSubmit={(values) => confirm.mutateAsync(values).then(() => onAnswer(true))}
          >
            {({ fields }) => (
              <>
                <CurrentPasswordField field={fields.password} autoFocus />
                <SubmitButton>{t('confirm')}</SubmitButton>
              </>
            )}
          </Form>
        )}
        {security?.company?.isConnected && (
          <div className="grid justify-items-start gap-1.5">
            {security.lacksSignInTime && <Callout tone="warning">{t('noSignInTime')}</Callout>}
            <CompanyButton name={security.company.name} asksAgain />
            <p className="text-compact text-muted">{t('companyHint')}</p>
          </div>
        )}
      </div>
    </Dialog>
  );
}
