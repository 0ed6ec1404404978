'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { TimeZoneField } from '@/components/tenancy/superapps/time-zone-field';
import { FieldRow } from '@/components/ui/form/field';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextField } from '@/components/ui/form/text-fields';
import { AuthCard } from '@/components/ui/shell/auth-card';
import { paths } from '@/server/core/console-paths';
import { EmailField, NameField, NewPasswordField } from './account-fields';
import { enterAs } from './enter';

const blank = { name: '', email: '', password: '', superappName: '', timeZone: '' };

export function SetupView({ token }: { token: string }) {
  const t = useTranslations('auth.setup');
  const setUp = useMutation(useTRPC().auth.completeSetup.mutationOptions());

  async function submit(values: typeof blank) {
    const { superappId } = await setUp.mutateAsync({ ...values, token });
    await enterAs(values, paths.superapp(superappId));
  }

  return (
    <AuthCard wide title={t('title')} description={t('description')}>
      <Form defaultValues={blank} onSubmit={submit}>
        {({ fields }) => (
          <>
            <FieldRow>
              <NameField field={fields.name} />
              <EmailField field={fields.email} />
            </FieldRow>
            <NewPasswordField field={fields.password} />
            <hr />
            <FieldRow>
              <TextField
                field={fields.superappName}
                label={t('superappName')}
                hint={t('superappHint')}
                autoComplete="off"
                required
              />
              <TimeZoneField field={fields.timeZone} />
            </FieldRow>
            <SubmitButton size="lg" className="w-full">
              {t('submit')}
            </SubmitButton>
          </>
        )}
      </Form>
    </AuthCard>
  );
}
