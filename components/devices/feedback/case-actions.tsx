import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import type { ReviewRequest } from '@/components/workflow/review/subject';
import { caseOutcomes } from '@/server/devices/feedback/vocabulary';
import { can } from '@/server/tenancy/access/roles';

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
