import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';
import type { CrashStatus } from '@/server/analytics/crashes/vocabulary';

const tones = { open: 'warning', resolved: 'success', regressed: 'danger' } as const;

export function CrashStatusBadge({ status }: { status: CrashStatus }) {
  const t = useTranslations('crashes.statuses');
  return <StatusBadge tone={tones[status]}>{t(status)}</StatusBadge>;
}

export function useCrashTitle() {
  const t = useTranslations('crashes');

  return ({ isOverflow, message }: { isOverflow: boolean; message: string }) =>
    isOverflow ? t('overflow') : message || t('noMessage');
}
