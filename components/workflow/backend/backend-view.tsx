'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Checklist } from '@/components/ui/checklist';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextField } from '@/components/ui/form/text-fields';
import { PageHeader } from '@/components/ui/page-header';
import { SuperappDeliveries } from '@/components/workflow/deliveries/superapp-deliveries';
import { paths } from '@/server/core/console-paths';
import { ConnectionTest } from './connection-test';
import { EraseUser } from './erase-user';
import { useBackend } from './use-backend';

export function BackendView({ superappId }: { superappId: string }) {
  const t = useTranslations('backend');
  const backend = useBackend(superappId);

  return (
    <>
      <PageHeader
        title={t('title')}
        description={t('description')}
        status={
          <StatusBadge tone={backend.testedAt ? 'success' : 'neutral'}>
            {t(backend.testedAt ? 'connected' : 'notConnected')}
          </StatusBadge>
        }
      />

      <MissingSteps superappId={superappId} />

      <div className="grid items-start gap-6 xl:grid-cols-2">
        <BackendSettings superappId={superappId} />
        {/* A result says nothing about another address. */}
        <ConnectionTest key={backend.url} superappId={superappId} />
      </div>

      <SuperappDeliveries superappId={superappId} />
      <EraseUser superappId={superappId} />
    </>
  );
}

function MissingSteps({ superappId }: { superappId: string }) {
  const t = useTranslations();
  const { url, hasKey, testedAt } = useBackend(superappId);

  const keySteps = (['user_token', 'backend_signing', 'backend_data'] as const).map((purpose) => ({
    title: t(`keys.purposes.${purpose}.name`),
    description: t('keys.missing', { purpose }),
    done: hasKey[purpose],
    action: (
      <Button href={`${paths.superapp(superappId)}/keys#${purpose}`}>
        {t('backend.missing.goToKeys')}
      </Button>
    ),
  }));

  const items = [
    ...keySteps,
    { title: t('backend.url'), description: t('backend.missing.url'), done: url !== null },
    {
      title: t('backend.test.title'),
      description: t('backend.missing.test'),
      done: testedAt !== null,
    },
  ];
  if (items.every((item) => item.done)) return null;

  return (
    <Card title={t('backend.missing.title')}>
      <Checklist items={items} />
    </Card>
  );
}

function BackendSettings({ superappId }: { superappId: string }) {
  const t = useTranslations('backend');
  const { url, callingCode, launchLink, defaultLaunchLink } = useBackend(superappId);
  const update = useMutation(useTRPC().backend.update.mutationOptions());

  const saved = { url: url ?? '', callingCode: callingCode ?? '', launchLink: launchLink ?? '' };
  const asTyped = { autoComplete: 'off', autoCapitalize: 'none', spellCheck: false, mono: true };

  return (
    <Card title={t('settings')}>
      <Form
        guarded
        stored={{ url, callingCode, launchLink }}
        defaultValues={saved}
        onSubmit={(values, { changes }) => update.mutateAsync({ superappId, ...changes(values) })}
        success={t('saved')}
      >
        {({ fields }) => (
          <>
            <TextField field={fields.url} label={t('url')} hint={t('urlHint')} {...asTyped} />
            <TextField
              field={fields.callingCode}
              label={t('callingCode')}
              hint={t('callingCodeHint')}
              optional
              {...asTyped}
            />
            <TextField
              field={fields.launchLink}
              label={t('launchLink')}
              hint={t('launchLinkHint', { link: defaultLaunchLink })}
              optional
              {...asTyped}
            />
            <SubmitButton />
          </>
        )}
      </Form>
    </Card>
  );
}
