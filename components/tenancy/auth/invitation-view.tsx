'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { signInPath } from '@/components/core/sign-in-path';
import { useTRPC } from '@/components/core/trpc/client';
import { ForgotLink } from '@/components/tenancy/mail/forgot-link';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { AuthCard } from '@/components/ui/shell/auth-card';
import type { Outputs } from '@/server/entry/console/types';
import { CurrentPasswordField, EmailField, NameField, NewPasswordField } from './account-fields';
import { CompanyButton } from './company-button';
import { CodeRequired, type Credentials, enterAs, leaveFor, openSession } from './enter';

type Props = { token: string; invitation: Outputs['auth']['describeInvitation'] };

/** The invitee is new, has an account to sign in to, or is signed in already. */
const ways = {
  newAccount: 'create',
  hasAccount: 'signIn',
  signedIn: 'accept',
} as const;

function wayIn({ hasAccount, signedInAsInvitee }: Props['invitation']): keyof typeof ways {
  if (signedInAsInvitee) return 'signedIn';
  return hasAccount ? 'hasAccount' : 'newAccount';
}

export function InvitationView({ token, invitation }: Props) {
  const { email, role, placeName } = invitation;
  const t = useTranslations('auth.invitation');
  const words = useTranslations();
  const accept = useMutation(useTRPC().auth.acceptInvitation.mutationOptions());
  const way = wayIn(invitation);
  const companyOnly = invitation.companyOnly && way !== 'signedIn';

  async function join(values: Credentials & { name: string }) {
    if (way === 'newAccount') {
      const { path } = await accept.mutateAsync({ ...values, token });
      return enterAs(values, path);
    }

    if (way === 'hasAccount') {
      await openSession(values).catch((error) => {
        if (error instanceof CodeRequired) return leaveFor(signInPath(location.pathname));
        throw error;
      });
    }
    const { path } = await accept.mutateAsync({ token });
    return leaveFor(path);
  }

  return (
    <AuthCard
      title={t('heading', { place: placeName })}
      description={t(companyOnly ? 'companyOnly' : way, { email })}
      footer={way === 'hasAccount' && !companyOnly && <ForgotLink />}
    >
      <div className="rounded-lg border bg-canvas px-3.5 py-3 text-compact">
        <p className="font-medium">{t('role', { role: words(`roles.names.${role}`) })}</p>
        <p className="text-muted">{words(`roles.descriptions.${role}`)}</p>
      </div>

      {invitation.company && way !== 'signedIn' && (
        <CompanyButton
          name={invitation.company}
          variant={companyOnly ? 'primary' : undefined}
          size="lg"
          className="w-full"
        />
      )}
      {!companyOnly && (
        <Form defaultValues={{ email, name: '', password: '' }} onSubmit={join}>
          {({ fields }) => (
            <>
              {way !== 'signedIn' && <EmailField field={fields.email} fixed />}
              {way === 'hasAccount' && <CurrentPasswordField field={fields.password} />}
              {way === 'newAccount' && (
                <>
                  <NameField field={fields.name} />
                  <NewPasswordField field={fields.password} />
                </>
              )}
              <SubmitButton size="lg" className="w-full">
                {t(ways[way])}
              </SubmitButton>
            </>
          )}
        </Form>
      )}
    </AuthCard>
  );
}
