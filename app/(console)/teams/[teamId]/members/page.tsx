import { titled } from '@/components/core/i18n/titled';
import { loadTeam } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { MembersPage } from '@/components/tenancy/members/members-page';

export const generateMetadata = titled((t) => t('shell.nav.members'));

export default async function TeamMembersPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id, roles } = await loadTeam((await params).teamId);

  return (
    <MembersPage place={{ kind: 'team', id }} roles={roles} searchParams={await searchParams} />
  );
}
