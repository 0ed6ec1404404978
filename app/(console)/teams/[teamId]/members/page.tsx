import { titled } from '@/components/i18n/titled';
import { MembersPage } from '@/components/members/members-page';
import { loadTeam } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';

export const generateMetadata = titled((t) => t('shell.nav.members'));

export default async function TeamMembersPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id, roles } = await loadTeam((await params).teamId);

  return (
    <MembersPage place={{ kind: 'team', id }} roles={roles} searchParams={await searchParams} />
  );
}
