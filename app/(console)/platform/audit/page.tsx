import type { RouteProps } from '@/components/core/route-props';
import { requirePlatformAdmin } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { AuditPage } from '@/components/tenancy/audit/audit-page';

export const generateMetadata = titled((t) => t('shell.nav.audit'), 'platform');

export default async function PlatformAuditPage({ searchParams }: RouteProps) {
  await requirePlatformAdmin();

  return <AuditPage searchParams={await searchParams} />;
}
