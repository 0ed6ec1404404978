import { titled } from '@/components/core/i18n/titled';
import { loadSuperapp } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { AuditPage } from '@/components/tenancy/audit/audit-page';

export const generateMetadata = titled((t) => t('shell.nav.audit'), 'audit.read');

export default async function SuperappAuditPage({
  params,
  searchParams,
}: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId, 'audit.read');

  return <AuditPage placeId={id} searchParams={await searchParams} />;
}
