'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/trpc/client';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextField } from '@/components/ui/form/text-fields';
import { PageHeader } from '@/components/ui/page-header';
import { DateTime } from '@/components/ui/relative-time';
import { useTeam } from './use-team';

export function TeamSettings({ teamId }: { teamId: string }) {
  const t = useTranslations('teams');
  const nav = useTranslations('shell.nav');
  const { name, superapp, createdAt } = useTeam(teamId);
  const rename = useMutation(useTRPC().teams.rename.mutationOptions());

  return (
    <div className="flex max-w-3xl flex-col gap-6">
      <PageHeader title={nav('settings')} />

      <Card title={t('settings.general')}>
        <Form
          guarded
          stored={{ name }}
          defaultValues={{ name }}
          onSubmit={(values, { changes }) => rename.mutateAsync({ teamId, ...changes(values) })}
          success={t('settings.saved')}
        >
          {({ fields }) => (
            <>
              <TextField field={fields.name} label={t('name')} className="max-w-sm" required />
              <SubmitButton />
            </>
          )}
        </Form>
      </Card>

      <Card title={t('settings.identity')}>
        <DescriptionList
          items={[
            {
              label: t('settings.id'),
              value: <CopyField inline value={teamId} label={t('settings.id')} />,
            },
            { label: t('settings.superapp'), value: superapp.name },
            { label: t('created'), value: <DateTime value={createdAt} /> },
          ]}
        />
      </Card>
    </div>
  );
}
