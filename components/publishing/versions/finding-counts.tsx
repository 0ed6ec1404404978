import { useTranslations } from 'next-intl';
import { Badge } from '@/components/ui/badge';

export function FindingCounts({ errors = 0, warnings }: { errors?: number; warnings: number }) {
  const t = useTranslations('versions.findings');

  if (errors + warnings === 0) return <span className="text-muted">{t('clean')}</span>;

  return (
    <span className="inline-flex flex-wrap gap-1">
      {errors > 0 && <Badge tone="danger">{t('counts.error', { count: errors })}</Badge>}
      {warnings > 0 && <Badge tone="warning">{t('counts.warning', { count: warnings })}</Badge>}
    </span>
  );
}
