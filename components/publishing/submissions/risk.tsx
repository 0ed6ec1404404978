import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';
import type { RiskLevel, RiskReason } from '@/server/publishing/submissions/vocabulary';

const tones = { high: 'danger', medium: 'warning', low: 'success' } as const;

export function RiskBadge({ level }: { level: RiskLevel | null }) {
  const t = useTranslations('submissions.risk');

  return <StatusBadge tone={level ? tones[level] : 'neutral'}>{t(level ?? 'unknown')}</StatusBadge>;
}

export function useRiskReasons(): (reasons: readonly RiskReason[]) => string {
  const t = useTranslations('submissions.risk.reasons');

  return (reasons) => reasons.map(({ code, count }) => t(code, { count })).join(' · ');
}
