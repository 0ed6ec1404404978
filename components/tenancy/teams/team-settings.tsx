'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { ProposalNotice } from '@/components/tenancy/requests/proposal-notice';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextField } from '@/components/ui/form/text-fields';
import type { Edits } from '@/components/ui/form/use-edits';
import { PageHeader } from '@/components/ui/page-header';
import { DateTime } from '@/components/ui/relative-time';
import { toast } from '@/components/ui/toast';
import { useTeam } from './use-team';

export function TeamSettings({ teamId }: { teamId: string }) {
  const t = useTranslations('teams');
  const nav = useTranslations('shell.nav');
  const review = useTranslations('review.proposal');
  const { name: approvedName, pendingName, rejectedName, superapp, createdAt } = useTeam(teamId);
  const name = pendingName?.name ?? approvedName;
  const rename = useMutation(useTRPC().teams.rename.mutationOptions());

  async function save(values: { name: string }, { changes }: Edits<object>) {
    const saved = await rename.mutateAsync({ teamId, ...changes(values) });
    toast.success(saved.pendingName ? review('submitted') : t('settings.saved'));
  }

  return (
    <div className="flex max-w-3xl flex-col gap-6">
      <PageHeader title={nav('settings')} />

      <ProposalNotice
        type="team_name"
        pending={pendingName}
        rejected={rejectedName}
        unavailable={null}
      />

      <Card title={t('settings.general')}>
        <Form guarded stored={{ name }} defaultValues={{ name }} onSubmit={save}>
          {({ fields }) => (
            <>
              <TextField
                field={fields.name}
                label={t('name')}
                hint={t('settings.nameHint')}
                className="max-w-sm"
                required
              />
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
