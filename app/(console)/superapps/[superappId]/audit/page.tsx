import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { AuditPage } from '@/components/tenancy/audit/audit-page';

export const generateMetadata = titled((t) => t('shell.nav.audit'), 'audit.read');

export default async function SuperappAuditPage({
  params,
  searchParams,
}: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId, 'audit.read');

  return <AuditPage placeId={id} searchParams={await searchParams} />;
}
