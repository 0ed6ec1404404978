import { useFormatter, useTranslations } from 'next-intl';
import { can, type Permission, type Role, rolesWith } from '@/server/tenancy/access/roles';

/** Why these roles may not do something, for a control's `unavailable`. Null when they may. */
export function useRoleRefusal(held: readonly Role[], permission: Permission): string | null {
  const t = useTranslations();
  const format = useFormatter();

  if (can(held, permission)) return null;

  const names = rolesWith(permission).map((role) => t(`roles.names.${role}`));
  return t('programs.roleNeeded', { roles: format.list(names, { type: 'disjunction' }) });
}
