'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { AuthCard } from '@/components/ui/shell/auth-card';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { EmailField, NewPasswordField } from './account-fields';
import { CompanyButton } from './company-button';
import { type Credentials, enterAs } from './enter';

type Props = Outputs['auth']['describeReset'] & { token: string };

export function ResetView({ token, email, company }: Props) {
  const t = useTranslations('auth.reset');
  const reset = useMutation(useTRPC().auth.resetPassword.mutationOptions());

  async function submit(credentials: Credentials) {
    await reset.mutateAsync({ token, password: credentials.password });
    await enterAs(credentials, '/');
  }

  if (company) {
    return (
      <AuthCard
        title={t('companyTitle')}
        description={t('companyHint', { email })}
        footer={t('description')}
      >
        <CompanyButton
          name={company}
          returnTo={`${paths.reset(token)}?connected`}
          variant="primary"
          size="lg"
          className="w-full"
        />
      </AuthCard>
    );
  }

  return (
    <AuthCard title={t('title')} description={t('description')}>
      <Form defaultValues={{ email, password: '' }} onSubmit={submit}>
        {({ fields }) => (
          <>
            <EmailField field={fields.email} fixed />
            <NewPasswordField field={fields.password} replacing />
            <SubmitButton size="lg" className="w-full">
              {t('submit')}
            </SubmitButton>
          </>
        )}
      </Form>
    </AuthCard>
  );
}
