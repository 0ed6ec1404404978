'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import { SwitchField } from '@/components/ui/form/choice-fields';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { PageHeader } from '@/components/ui/page-header';

export function SignInPolicyView() {
  const t = useTranslations('signIn.policy');
  const trpc = useTRPC();
  const { provider, redirectUri, ...policy } = useSuspenseQuery(
    trpc.security.policy.queryOptions({}),
  ).data;
  const update = useMutation(trpc.security.updatePolicy.mutationOptions());

  return (
    <div className="flex max-w-3xl flex-col gap-6">
      <PageHeader title={t('title')} description={t('description')} />
      <Card>
        <Form
          guarded
          stored={policy}
          defaultValues={policy}
          onSubmit={(values, { changes }) => update.mutateAsync(changes(values))}
          success={t('saved')}
        >
          {({ fields }) => (
            <>
              <SwitchField
                field={fields.requiresTwoFactor}
                label={t('twoFactor')}
                hint={t('twoFactorHint')}
              />
              <SwitchField
                field={fields.requiresCompanySignIn}
                label={t('company')}
                hint={t('companyHint')}
                unavailable={!provider && t('noProvider')}
              />
              <SubmitButton />
            </>
          )}
        </Form>
      </Card>
      <Card
        title={t('provider')}
        description={provider ? `${provider.name} · ${provider.issuer}` : t('noProvider')}
      >
        <DescriptionList
          items={[
            {
              label: t('redirectUri'),
              value: <CopyField value={redirectUri} label={t('redirectUri')} />,
            },
          ]}
        />
      </Card>
    </div>
  );
}
