import { useTranslations } from 'next-intl';
import { StatusBadge } from '@/components/ui/badge';

const tones = {
  unverified: 'warning',
  pending: 'info',
  active: 'success',
  rejected: 'danger',
} as const;

type Props = { status: keyof typeof tones; blockedBy: string | null };

/** A block outranks whatever else is true of a domain. */
export function DomainStatus({ status, blockedBy }: Props) {
  const t = useTranslations('domains');
  if (!blockedBy) return <StatusBadge tone={tones[status]}>{t(`statuses.${status}`)}</StatusBadge>;

  return (
    <span className="flex flex-col items-start gap-0.5">
      <StatusBadge tone="danger">{t('blocked')}</StatusBadge>
      <span className="wrap-anywhere text-muted text-xs">
        {t('blockedBy', { rule: blockedBy })}
      </span>
    </span>
  );
}
