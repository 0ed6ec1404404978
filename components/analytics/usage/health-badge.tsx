import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';
import type { Tone } from '@/components/ui/tone';
import type { Health } from '@/server/analytics/usage/vocabulary';

const tones: Record<Health, Tone> = {
  unknown: 'neutral',
  healthy: 'success',
  slow: 'warning',
  crashing: 'danger',
};

export function HealthBadge({ health }: { health: Health }) {
  const t = useTranslations('analytics.health');
  return <StatusBadge tone={tones[health]}>{t(health)}</StatusBadge>;
}
