import { titled } from '@/components/core/i18n/titled';
import { loadTeam } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { AuditPage } from '@/components/tenancy/audit/audit-page';

export const generateMetadata = titled((t) => t('shell.nav.audit'), 'audit.read');

export default async function TeamAuditPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'audit.read');

  return <AuditPage placeId={id} searchParams={await searchParams} />;
}
