import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';
import type { Tone } from '@/components/ui/tone';
import type { requestStatuses } from '@/server/review/vocabulary';

export type RequestStatus = (typeof requestStatuses)[number];

const tones: Record<RequestStatus, Tone> = {
  pending: 'info',
  approved: 'success',
  rejected: 'danger',
  withdrawn: 'neutral',
};

export function RequestStatusBadge({ status }: { status: RequestStatus }) {
  const t = useTranslations('review.statuses');

  return <StatusBadge tone={tones[status]}>{t(status)}</StatusBadge>;
}
