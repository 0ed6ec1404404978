'use client';

import { useMutation } from '@tanstack/react-query';
import { useLocale, useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { EmailField } from '@/components/tenancy/auth/account-fields';
import { Callout } from '@/components/ui/callout';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { Link } from '@/components/ui/link';
import { AuthCard } from '@/components/ui/shell/auth-card';
import { paths } from '@/server/core/console-paths';

export function ForgotView({ sendsMail }: { sendsMail: boolean }) {
  const t = useTranslations('mail.forgot');
  const locale = useLocale();
  const request = useMutation(useTRPC().mail.requestReset.mutationOptions());

  const back = (
    <Link href={paths.signIn} className="link">
      {t('back')}
    </Link>
  );
  if (!sendsMail) return <AuthCard title={t('title')} description={t('noMail')} footer={back} />;

  return (
    <AuthCard title={t('title')} description={t('description')} footer={back}>
      {request.isSuccess ? (
        <div role="status">
          <Callout tone="success">{t('sent', { email: request.variables.email })}</Callout>
        </div>
      ) : (
        <Form
          defaultValues={{ email: '' }}
          onSubmit={({ email }) => request.mutateAsync({ email, locale })}
        >
          {({ fields }) => (
            <>
              <EmailField field={fields.email} />
              <SubmitButton size="lg" className="w-full">
                {t('submit')}
              </SubmitButton>
            </>
          )}
        </Form>
      )}
    </AuthCard>
  );
}
