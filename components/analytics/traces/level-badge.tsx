import { useTranslations } from 'next-intl';
import { Badge } from '@/components/ui/badge';
import type { LogLevel } from '@/server/core/telemetry/vocabulary';

const tones = { debug: 'neutral', info: 'info', warn: 'warning', error: 'danger' } as const;

export function LevelBadge({ level }: { level: LogLevel }) {
  const t = useTranslations('logs.levels');
  return <Badge tone={tones[level]}>{t(level)}</Badge>;
}
