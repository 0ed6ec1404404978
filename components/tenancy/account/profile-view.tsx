'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { EmailField, NameField, NewPasswordField } from '@/components/tenancy/auth/account-fields';
import { MailPreferences } from '@/components/tenancy/mail/mail-preferences';
import { Card } from '@/components/ui/card';
import { FieldRow } from '@/components/ui/form/field';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { PasswordField } from '@/components/ui/form/text-fields';
import { PageHeader } from '@/components/ui/page-header';
import { useProfile } from './use-profile';

export function ProfileView() {
  const t = useTranslations('account');
  const nav = useTranslations('shell.nav');
  const trpc = useTRPC();
  const { name, email, hasPassword } = useProfile();

  const rename = useMutation(trpc.account.updateProfile.mutationOptions());
  const changePassword = useMutation(trpc.account.changePassword.mutationOptions());

  return (
    <div className="flex max-w-3xl flex-col gap-6">
      <PageHeader title={nav('profile')} description={t('profile.description')} />

      <Card title={t('profile.details')}>
        <Form
          guarded
          stored={{ name }}
          defaultValues={{ name, email }}
          onSubmit={(values, { changes }) => rename.mutateAsync(changes({ name: values.name }))}
          success={t('profile.saved')}
        >
          {({ fields }) => (
            <>
              <FieldRow>
                <NameField field={fields.name} />
                <EmailField field={fields.email} fixed hint={t('profile.emailHint')} />
              </FieldRow>
              <SubmitButton />
            </>
          )}
        </Form>
      </Card>

      <MailPreferences />

      {hasPassword && (
        <Card title={t('password.title')} description={t('password.description')}>
          <Form
            defaultValues={{ currentPassword: '', password: '' }}
            onSubmit={(values) => changePassword.mutateAsync(values)}
            success={t('password.changed')}
            resetOnSuccess
          >
            {({ fields }) => (
              <>
                <FieldRow>
                  <PasswordField
                    field={fields.currentPassword}
                    label={t('password.current')}
                    required
                  />
                  <NewPasswordField field={fields.password} replacing />
                </FieldRow>
                <SubmitButton>{t('password.change')}</SubmitButton>
              </>
            )}
          </Form>
        </Card>
      )}
    </div>
  );
}
