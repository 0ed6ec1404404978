'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/trpc/client';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { AuthCard } from '@/components/ui/shell/auth-card';
import { EmailField, NewPasswordField } from './account-fields';
import { type Credentials, enterAs } from './enter';

export function ResetView({ token, email }: { token: string; email: string }) {
  const t = useTranslations('entrance.reset');
  const reset = useMutation(useTRPC().entrance.resetPassword.mutationOptions());

  async function submit(credentials: Credentials) {
    await reset.mutateAsync({ token, password: credentials.password });
    await enterAs(credentials, '/');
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
