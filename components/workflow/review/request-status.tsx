import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';
import type { Tone } from '@/components/ui/tone';
import type { RequestType, requestStatuses } from '@/server/workflow/review/vocabulary';

export type RequestStatus = (typeof requestStatuses)[number];

const tones: Record<RequestStatus, Tone> = {
  pending: 'info',
  approved: 'success',
  rejected: 'danger',
  withdrawn: 'neutral',
};

export function RequestStatusBadge({
  status,
  type,
}: {
  status: RequestStatus;
  type?: RequestType;
}) {
  const t = useTranslations('review');

  // What is granted to a complaint goes against the team.
  if (type === 'feedback' && (status === 'approved' || status === 'rejected')) {
    return (
      <StatusBadge tone={status === 'approved' ? 'danger' : 'neutral'}>
        {t(`caseStatuses.${status}`)}
      </StatusBadge>
    );
  }

  return <StatusBadge tone={tones[status]}>{t(`statuses.${status}`)}</StatusBadge>;
}
