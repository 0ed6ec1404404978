import { titled } from '@/components/core/i18n/titled';
import { requirePlatformAdmin } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { AuditPage } from '@/components/tenancy/audit/audit-page';

export const generateMetadata = titled((t) => t('shell.nav.audit'), 'platform');

export default async function PlatformAuditPage({ searchParams }: RouteProps) {
  await requirePlatformAdmin();

  return <AuditPage searchParams={await searchParams} />;
}
