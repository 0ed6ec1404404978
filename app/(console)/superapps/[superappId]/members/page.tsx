import { titled } from '@/components/core/i18n/titled';
import { loadSuperapp } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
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
