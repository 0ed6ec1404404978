import { AuditPage } from '@/components/audit/audit-page';
import { titled } from '@/components/i18n/titled';
import { loadTeam } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';

export const generateMetadata = titled((t) => t('shell.nav.audit'), 'audit.read');

export default async function TeamAuditPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'audit.read');

  return <AuditPage placeId={id} searchParams={await searchParams} />;
}
