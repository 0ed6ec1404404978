'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { ForgotLink } from '@/components/tenancy/mail/forgot-link';
import { Callout } from '@/components/ui/callout';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { AuthCard } from '@/components/ui/shell/auth-card';
import { CurrentPasswordField, EmailField } from './account-fields';
import { CodeField } from './code-field';
import { CompanyButton } from './company-button';
import { type DemoAccount, DemoAccounts } from './demo-accounts';
import { CodeRequired, type Credentials, leaveFor, openSession } from './enter';

const problems = [
  'company_no_email',
  'company_not_connected',
  'company_not_invited',
  'company_needs_link',
  'company_needs_reset',
  'company_has_two_factor',
  'account_disabled',
] as const;

type Props = {
  /** The name of the company's identity provider, if there is one. */
  company: string | null;
  /** Why a sign-in through it failed. */
  problem?: string;
  /** A password was saved on the page before. */
  hasJustSaved: boolean;
  next: string;
  demoAccounts: readonly DemoAccount[];
};

export function SignInView({ company, problem, hasJustSaved, next, demoAccounts }: Props) {
  const t = useTranslations('auth.signIn');

  const words = useTranslations('signIn');
  const [asksForCode, setAsksForCode] = useState(false);

  async function enter(credentials: Credentials) {
    try {
      await openSession(credentials);
    } catch (error) {
      if (error instanceof CodeRequired && !asksForCode) return setAsksForCode(true);
      throw error;
    }
    await leaveFor(next);
  }

  return (
    <AuthCard title={t('heading')} footer={<ForgotLink />}>
      {hasJustSaved && <Callout tone="success">{t('saved')}</Callout>}
      {problem && (
        <Callout tone="danger" role="alert">
          {words(`problems.${problems.find((known) => known === problem) ?? 'other'}`)}
        </Callout>
      )}
      {company && <CompanyButton name={company} returnTo={next} size="lg" className="w-full" />}
      <Form defaultValues={{ email: '', password: '', code: '' }} onSubmit={enter}>
        {({ fields }) => (
          <>
            <EmailField field={fields.email} />
            <CurrentPasswordField field={fields.password} />
            {asksForCode && <CodeField field={fields.code} hint={words('codeHint')} />}
            <SubmitButton size="lg" className="w-full">
              {t('title')}
            </SubmitButton>
          </>
        )}
      </Form>

      {demoAccounts.length > 0 && <DemoAccounts accounts={demoAccounts} onChoose={enter} />}
    </AuthCard>
  );
}
