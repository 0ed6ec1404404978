import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';
import type { Tone } from '@/components/ui/tone';
import type { ProgramStatus } from '@/server/tenancy/programs/vocabulary';

const tones: Record<ProgramStatus, Tone> = {
  draft: 'neutral',
  live: 'success',
  taken_down: 'warning',
  suspended: 'danger',
};

export function ProgramStatusBadge({ status }: { status: ProgramStatus }) {
  const t = useTranslations('programs.statuses');

  return <StatusBadge tone={tones[status]}>{t(status)}</StatusBadge>;
}
