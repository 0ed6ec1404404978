import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { MembersPage } from '@/components/tenancy/members/members-page';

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
