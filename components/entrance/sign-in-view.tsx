'use client';

import { useTranslations } from 'next-intl';
import { ForgotLink } from '@/components/mail/forgot-link';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { AuthCard } from '@/components/ui/shell/auth-card';
import { CurrentPasswordField, EmailField } from './account-fields';
import { type DemoAccount, DemoAccounts } from './demo-accounts';
import { type Credentials, leaveFor, openSession } from './enter';

type Props = { next: string; demoAccounts: readonly DemoAccount[] };

export function SignInView({ next, demoAccounts }: Props) {
  const t = useTranslations('entrance.signIn');

  async function enter(credentials: Credentials) {
    await openSession(credentials);
    await leaveFor(next);
  }

  return (
    <AuthCard title={t('heading')} footer={<ForgotLink />}>
      <Form defaultValues={{ email: '', password: '' }} onSubmit={enter}>
        <EmailField />
        <CurrentPasswordField />
        <SubmitButton size="lg" className="w-full">
          {t('title')}
        </SubmitButton>
      </Form>

      {demoAccounts.length > 0 && <DemoAccounts accounts={demoAccounts} onChoose={enter} />}
    </AuthCard>
  );
}
