import { AuditPage } from '@/components/audit/audit-page';
import { titled } from '@/components/i18n/titled';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';

export const generateMetadata = titled((t) => t('shell.nav.audit'), 'audit.read');

export default async function SuperappAuditPage({
  params,
  searchParams,
}: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId, 'audit.read');

  return <AuditPage placeId={id} searchParams={await searchParams} />;
}
