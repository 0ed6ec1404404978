import { useTranslations } from 'next-intl';
import { can, type Role } from '@/server/tenancy/access/roles';
import { type NavEntry, navigation } from './navigation';
import { keywordsOf } from './page-keywords';
import { placePath, startsAtQueue, type Whereabouts } from './places';

export type NavCounts = Partial<Record<NavEntry['name'], number>>;

function isOffered({ name, needs }: NavEntry, roles: readonly Role[]): boolean {
  if (name === 'home') return !startsAtQueue(roles);
  return !needs || can(roles, needs);
}

/** Gives the pages of a place that someone with these roles may open. */
export function usePagesOf() {
  const t = useTranslations();

  return (place: Whereabouts, roles: readonly Role[] = [], counts: NavCounts = {}) =>
    navigation[place.kind]
      .filter((entry) => isOffered(entry, roles))
      .map(({ name, path, icon, manage, covers }) => ({
        href: placePath(place) + path,
        label: t(`shell.nav.${name}`),
        keywords: keywordsOf(t, place.kind, name),
        icon,
        count: counts[name],
        exact: path === '',
        active: name === place.entry || undefined,
        covers,
        manage,
      }));
}
