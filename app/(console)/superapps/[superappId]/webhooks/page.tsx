import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { WebhooksPage } from '@/components/workflow/webhooks/webhooks-page';

export const generateMetadata = titled((t) => t('shell.nav.webhooks'), 'settings.manage');

export default async function SuperappWebhooksPage({
  params,
  searchParams,
}: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId, 'settings.manage');

  return <WebhooksPage placeId={id} searchParams={await searchParams} />;
}
