import { useTranslations } from 'next-intl';
import { Avatar } from '@/components/ui/avatar';
import type { AuditEntry } from './audit-list';

export function useActorName() {
  const t = useTranslations('audit');

  return ({ actorName, actorType }: AuditEntry) =>
    actorName ?? t(actorType === 'system' ? 'system' : 'anonymous');
}

export function Actor({ entry }: { entry: AuditEntry }) {
  const t = useTranslations('audit');
  const name = useActorName()(entry);

  return (
    <span className="flex items-center gap-2">
      <Avatar name={name} size="sm" />
      <span className="wrap-anywhere min-w-0">
        {name}
        {entry.tokenName && (
          <span className="block text-muted text-xs">
            {t('viaToken', { name: entry.tokenName })}
          </span>
        )}
      </span>
    </span>
  );
}
