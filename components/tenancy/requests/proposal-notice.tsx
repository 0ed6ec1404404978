import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { paths } from '@/server/core/console-paths';
import type { ProposalType } from '@/server/workflow/review/vocabulary';
import { WithdrawRequest } from './withdraw-request';

type Props = {
  type: ProposalType;
  pending: { requestId: string; name: string } | null;
  rejected: { requestId: string; reason: string } | null;
  unavailable: string | null;
};

/** Above a form whose changes need review: the change that waits, or why the last was rejected. */
export function ProposalNotice({ type, pending, rejected, unavailable }: Props) {
  const t = useTranslations('review.proposal');
  const last = pending ?? rejected;
  if (!last) return null;

  return (
    <Callout
      tone={pending ? 'warning' : 'danger'}
      title={t(pending ? 'waiting' : 'rejected')}
      action={
        <div className="flex flex-wrap gap-2">
          <Button size="sm" href={paths.request(last.requestId)}>
            {t('open')}
          </Button>
          {pending && (
            <WithdrawRequest
              requestId={pending.requestId}
              name={pending.name}
              type={type}
              unavailable={unavailable}
            />
          )}
        </div>
      }
    >
      <p className="wrap-anywhere whitespace-pre-wrap">{rejected?.reason ?? t('waitingHint')}</p>
    </Callout>
  );
}
