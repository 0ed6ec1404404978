'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/trpc/client';
import { FieldRow } from '@/components/ui/form/field';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextareaField, TextField } from '@/components/ui/form/text-fields';
import { Link } from '@/components/ui/link';
import { AuthCard } from '@/components/ui/shell/auth-card';
import type { Outputs } from '@/server/console/types';
import { paths } from '@/server/console-paths';
import { EmailField, NameField, NewPasswordField } from './account-fields';
import { enterAs, leaveFor } from './enter';
import { signInPath } from './sign-in-path';

type Props = Outputs['entrance']['describeApplication'] & { code: string };

const blank = { teamName: '', note: '', name: '', email: '', password: '' };

export function ApplicationView({ code, superappName, signedInAs }: Props) {
  const t = useTranslations('entrance.application');
  const apply = useMutation(useTRPC().entrance.apply.mutationOptions());

  async function submit({ teamName, note, ...account }: typeof blank) {
    const { teamId } = await apply.mutateAsync({
      code,
      teamName,
      note,
      ...(signedInAs ? {} : account),
    });

    const home = paths.team(teamId);
    await (signedInAs ? leaveFor(home) : enterAs(account, home));
  }

  const signInFirst = t.rich('hasAccount', {
    link: (text) => (
      <Link href={signInPath(paths.application(code))} className="link">
        {text}
      </Link>
    ),
  });

  return (
    <AuthCard
      wide
      title={t('heading', { superapp: superappName })}
      description={t('description')}
      footer={signedInAs ? t('signedInAs', { name: signedInAs }) : signInFirst}
    >
      <Form defaultValues={blank} onSubmit={submit}>
        {({ fields }) => (
          <>
            <TextField
              field={fields.teamName}
              label={t('teamName')}
              autoComplete="organization"
              required
            />
            <TextareaField field={fields.note} label={t('note')} rows={3} optional />
            {!signedInAs && (
              <>
                <hr />
                <FieldRow>
                  <NameField field={fields.name} />
                  <EmailField field={fields.email} />
                </FieldRow>
                <NewPasswordField field={fields.password} />
              </>
            )}
            <SubmitButton size="lg" className="w-full">
              {t('submit')}
            </SubmitButton>
          </>
        )}
      </Form>
    </AuthCard>
  );
}
