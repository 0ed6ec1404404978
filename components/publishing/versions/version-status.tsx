import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';
import type { Tone } from '@/components/ui/tone';
import type { VersionState } from './version-state';

const tones: Record<VersionState, Tone> = {
  checking: 'info',
  ready: 'accent',
  blocked: 'danger',
  in_review: 'info',
  approved: 'accent',
  rejected: 'danger',
  withdrawn: 'neutral',
  staged: 'info',
  halted: 'danger',
  rolled_back: 'warning',
  live: 'success',
  taken_down: 'warning',
  replaced: 'neutral',
};

export function VersionStatusBadge({ state }: { state: VersionState }) {
  const t = useTranslations('versions.states');

  return (
    <StatusBadge tone={tones[state]} busy={state === 'checking' || state === 'in_review'}>
      {t(state)}
    </StatusBadge>
  );
}
