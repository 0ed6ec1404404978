import { useTranslations } from 'next-intl';
import type { Program } from '@/components/tenancy/programs/use-program';
import { StatusBadge } from '@/components/ui/badge';

type Props = Pick<NonNullable<Program['rollout']>, 'state' | 'percent'>;

const tones = { running: 'info', paused: 'warning', halted: 'danger', ended: 'neutral' } as const;

export function RolloutBadge({ state, percent }: Props) {
  const t = useTranslations('rollouts');

  return (
    <StatusBadge tone={tones[state]} busy={state === 'running'}>
      {t('badge', { state, percent })}
    </StatusBadge>
  );
}
