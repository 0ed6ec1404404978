'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextareaField } from '@/components/ui/form/text-fields';
import { paths } from '@/server/core/console-paths';
import { can } from '@/server/tenancy/access/roles';
import { useTeam } from './use-team';

/** Shown on every page of a team until it is admitted. */
export function AdmissionNotice({ teamId }: { teamId: string }) {
  const t = useTranslations('teams.admission');
  const { status, application, superapp, roles } = useTeam(teamId);
  if (status === 'admitted' || !application) return null;

  const title = t(status, { superapp: superapp.name });
  const applies = can(roles, 'team.apply');

  if (status === 'pending') {
    const review = can(roles, 'team.decide') && (
      <Button href={paths.request(application.id)}>{t('review')}</Button>
    );

    return (
      <Callout title={title} action={applies ? <Withdraw requestId={application.id} /> : review}>
        {t('pendingHint')}
      </Callout>
    );
  }

  const { answer, settledBy, note } = application;
  const isRejected = status === 'rejected';

  return (
    <Callout
      tone={isRejected ? 'danger' : 'neutral'}
      title={title}
      action={applies && <Reapply teamId={teamId} note={note} />}
    >
      <p className="whitespace-pre-line">
        {isRejected
          ? t('reason', { name: settledBy?.name ?? superapp.name, reason: answer ?? '' })
          : t('withdrawnHint')}
      </p>
    </Callout>
  );
}

function Withdraw({ requestId }: { requestId: string }) {
  const t = useTranslations('teams.admission');
  const withdraw = useMutation(useTRPC().requests.withdraw.mutationOptions());

  return (
    <ConfirmDialog
      trigger={<Button>{t('withdraw')}</Button>}
      title={t('withdrawTitle')}
      effect={t('withdrawEffect')}
      confirmLabel={t('withdraw')}
      onConfirm={() => withdraw.mutateAsync({ requestId })}
    />
  );
}

function Reapply({ teamId, note }: { teamId: string; note: string }) {
  const t = useTranslations('teams.admission');
  const reapply = useMutation(useTRPC().teams.reapply.mutationOptions());

  return (
    <FormDialog
      trigger={<Button>{t('reapply')}</Button>}
      title={t('reapply')}
      submitLabel={t('send')}
      defaultValues={{ note }}
      onSubmit={(values) => reapply.mutateAsync({ teamId, ...values })}
      success={t('sent')}
    >
      {({ fields }) => <TextareaField field={fields.note} label={t('note')} rows={4} optional />}
    </FormDialog>
  );
}
