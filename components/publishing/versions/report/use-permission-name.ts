import { useTranslations } from 'next-intl';
import type { Messages } from '@/messages/catalogues';

type PermissionKey = keyof Messages['versions']['permissions'];

export function usePermissionName(): (permission: string) => string {
  const t = useTranslations('versions.permissions');

  return (permission) => {
    // A dot in a message's key would mean nesting.
    const key = permission.replaceAll('.', '_') as PermissionKey;
    return t.has(key) ? t(key) : permission;
  };
}
