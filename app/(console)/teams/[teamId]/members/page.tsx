import type { RouteProps } from '@/components/core/route-props';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { MembersPage } from '@/components/tenancy/members/members-page';

export const generateMetadata = titled((t) => t('shell.nav.members'));

export default async function TeamMembersPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id, roles } = await loadTeam((await params).teamId);

  return (
    <MembersPage place={{ kind: 'team', id }} roles={roles} searchParams={await searchParams} />
  );
}
