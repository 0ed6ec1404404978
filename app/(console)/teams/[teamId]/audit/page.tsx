import type { RouteProps } from '@/components/core/route-props';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { AuditPage } from '@/components/tenancy/audit/audit-page';

export const generateMetadata = titled((t) => t('shell.nav.audit'), 'audit.read');

export default async function TeamAuditPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'audit.read');

  return <AuditPage placeId={id} searchParams={await searchParams} />;
}
