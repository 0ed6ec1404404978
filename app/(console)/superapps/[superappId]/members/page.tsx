import { titled } from '@/components/i18n/titled';
import { MembersPage } from '@/components/members/members-page';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';

export const generateMetadata = titled((t) => t('shell.nav.members'));

export default async function SuperappMembersPage({
  params,
  searchParams,
}: RouteProps<'superappId'>) {
  const { id, roles } = await loadSuperapp((await params).superappId);

  return (
    <MembersPage place={{ kind: 'superapp', id }} roles={roles} searchParams={await searchParams} />
  );
}
