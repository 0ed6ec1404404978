import { useTranslations } from 'next-intl';
import { StatusBadge } from './badge';
import { RelativeTime } from './relative-time';

/** When a token or link runs out. Null is never. */
export function Expiry({ value }: { value: Date | null }) {
  const t = useTranslations('ui.expiry');

  if (!value) return t('never');
  if (value.getTime() <= Date.now())
    return <StatusBadge tone="warning">{t('expired')}</StatusBadge>;

  return <RelativeTime value={value} />;
}
