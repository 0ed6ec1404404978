'use client';

import { useMutation } from '@tanstack/react-query';
import { useLocale, useTranslations } from 'next-intl';
import { signInPath } from '@/components/core/sign-in-path';
import { useTRPC } from '@/components/core/trpc/client';
import { Callout } from '@/components/ui/callout';
import { FieldRow } from '@/components/ui/form/field';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextareaField, TextField } from '@/components/ui/form/text-fields';
import { Link } from '@/components/ui/link';
import { AuthCard } from '@/components/ui/shell/auth-card';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { EmailField, NameField, NewPasswordField } from './account-fields';
import { CompanyButton } from './company-button';
import { enterAs, leaveFor } from './enter';

type Props = Outputs['auth']['describeApplication'] & { code: string; proof?: string };

export function ApplicationView(props: Props) {
  const { code, proof, superappName, signedInAs, company, needsProof } = props;
  const t = useTranslations('auth.application');
  const companyOnly = props.companyOnly && !signedInAs;
  const Step = needsProof ? ProofStep : ApplicationForm;

  const signInFirst = t.rich('hasAccount', {
    link: (text) => (
      <Link
        href={signInPath(
          paths.application(code) + (proof ? `?${new URLSearchParams({ proof })}` : ''),
        )}
        className="link"
      >
        {text}
      </Link>
    ),
  });

  return (
    <AuthCard
      wide
      title={t('heading', { superapp: superappName })}
      description={t(companyOnly ? 'companyOnly' : needsProof ? 'proofFirst' : 'description')}
      footer={signedInAs ? t('signedInAs', { name: signedInAs }) : signInFirst}
    >
      {company && !signedInAs && (
        <CompanyButton
          name={company}
          variant={companyOnly ? 'primary' : undefined}
          size="lg"
          className="w-full"
        />
      )}
      {!companyOnly && <Step {...props} />}
    </AuthCard>
  );
}

/** Where mail is set up, the form is reached through a link that only the applicant's mailbox gets. */
function ProofStep({ code, email, proof }: Props) {
  const t = useTranslations('auth.application');
  const locale = useLocale();
  const request = useMutation(useTRPC().auth.requestApplicationLink.mutationOptions());

  if (request.isSuccess) {
    return (
      <Callout tone="success" role="status">
        {t('linkSent', request.data)}
      </Callout>
    );
  }

  return (
    <Form
      defaultValues={{ email: email ?? '' }}
      onSubmit={(values) => request.mutateAsync({ ...values, code, locale })}
    >
      {({ fields }) => (
        <>
          {proof && <Callout tone="warning">{t('proofSpent')}</Callout>}
          <EmailField field={fields.email} fixed={email !== null} />
          <SubmitButton size="lg" className="w-full">
            {t('sendLink')}
          </SubmitButton>
        </>
      )}
    </Form>
  );
}

function ApplicationForm({ code, proof, email, signedInAs }: Props) {
  const t = useTranslations('auth.application');
  const apply = useMutation(useTRPC().auth.apply.mutationOptions());
  const blank = { teamName: '', note: '', name: '', email: email ?? '', password: '' };

  async function submit({ teamName, note, ...account }: typeof blank) {
    const { teamId } = await apply.mutateAsync({
      code,
      proof,
      teamName,
      note,
      ...(signedInAs ? {} : account),
    });

    const home = paths.team(teamId);
    await (signedInAs ? leaveFor(home) : enterAs(account, home));
  }

  return (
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
                <EmailField field={fields.email} fixed={email !== null} />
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
  );
}
