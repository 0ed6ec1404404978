import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useRoleRefusal } from '@/components/programs/use-role-refusal';
import type { ReviewRequest } from '@/components/review/subjects/subject';
import { useTRPC } from '@/components/trpc/client';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { can } from '@/server/access/roles';
import { caseOutcomes } from '@/server/feedback/vocabulary';

export function CaseActions({
  request: { id: requestId, title, status, roles },
}: {
  request: ReviewRequest;
}) {
  const t = useTranslations('feedback.outcomes');
  const decide = useMutation(useTRPC().feedback.decide.mutationOptions());
  const mayNotTakeDown = useRoleRefusal(roles, 'program.suspend');
  if (!can(roles, 'version.decide')) return null;

  return caseOutcomes.map((outcome) => {
    const isTakedown = outcome === 'take_down';
    const button = (
      <Button
        variant={isTakedown ? 'danger-outline' : 'secondary'}
        unavailable={isTakedown && mayNotTakeDown}
      >
        {t(`${outcome}.action`)}
      </Button>
    );

    return (
      <ConfirmDialog
        key={outcome}
        trigger={status === 'pending' ? button : undefined}
        tone={isTakedown ? 'danger' : undefined}
        title={t(`${outcome}.title`, { title })}
        effect={t(`${outcome}.effect`)}
        reason={{ hint: t('reasonHint') }}
        confirmLabel={t(`${outcome}.action`)}
        onConfirm={({ reason }) => decide.mutateAsync({ requestId, outcome, reason })}
      />
    );
  });
}
