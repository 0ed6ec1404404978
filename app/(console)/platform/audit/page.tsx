import { AuditPage } from '@/components/audit/audit-page';
import { titled } from '@/components/i18n/titled';
import { requirePlatformAdmin } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';

export const generateMetadata = titled((t) => t('shell.nav.audit'), 'platform');

export default async function PlatformAuditPage({ searchParams }: RouteProps) {
  await requirePlatformAdmin();

  return <AuditPage searchParams={await searchParams} />;
}
