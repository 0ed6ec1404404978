import { useMutation } from '@tanstack/react-query';
import { Check } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button, type ButtonProps } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { type RequestType, requestPermissions } from '@/server/workflow/review/vocabulary';
import type { ReviewRequest } from './subject';

/** The dialogs outlast their buttons, so that whoever comes second is told, and keeps their text. */
export function RequestActions({
  request,
  type,
}: {
  request: ReviewRequest;
  type: Exclude<RequestType, 'feedback'>;
}) {
  const { id: requestId, roles, snapshot } = request;
  const t = useTranslations('review');
  const trpc = useTRPC();

  const approve = useMutation(trpc.requests.approve.mutationOptions());
  const reject = useMutation(trpc.requests.reject.mutationOptions());
  const withdraw = useMutation(trpc.requests.withdraw.mutationOptions());

  const mayNotAsk = useRoleRefusal(roles, requestPermissions[type].ask);
  const mayNotDecide = useRoleRefusal(roles, requestPermissions[type].decide);
  const undecidable = mayNotDecide ?? (request.mustStandAside && t('standAside'));

  // Its stored title is the program's name alone, since the type of payment has a name in each language.
  const title =
    type === 'payment_access'
      ? `${request.title}: ${t('paymentAccess.title', snapshot as { type: string })}`
      : request.title;

  function wordsFor(action: 'approve' | 'reject' | 'withdraw', button: ButtonProps) {
    const label = t(`${action}.action`);

    return {
      trigger: request.status === 'pending' ? <Button {...button}>{label}</Button> : undefined,
      title: t(`${action}.title`, { title }),
      effect: t(`types.${type}.${action}`),
      confirmLabel: label,
      success: t(`${action}.done`),
    };
  }

  return (
    <>
      {!mayNotAsk && (
        <ConfirmDialog
          {...wordsFor('withdraw', {})}
          onConfirm={() => withdraw.mutateAsync({ requestId })}
        />
      )}
      <ConfirmDialog
        {...wordsFor('reject', { variant: 'danger-outline', unavailable: undecidable })}
        tone="danger"
        reason={{ hint: t('reject.reasonHint') }}
        onConfirm={({ reason }) => reject.mutateAsync({ requestId, reason })}
      />
      <ConfirmDialog
        {...wordsFor('approve', {
          variant: 'primary',
          icon: <Check />,
          unavailable: undecidable || (request.obstacle && t('obstacle')),
        })}
        reason={{ name: 'note', label: t('approve.note'), optional: true }}
        facts={{ facts: request.facts }}
        onConfirm={({ reason, expected }) =>
          approve.mutateAsync({ requestId, note: reason, expected })
        }
      />
    </>
  );
}
