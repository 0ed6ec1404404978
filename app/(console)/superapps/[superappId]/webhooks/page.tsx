import { titled } from '@/components/core/i18n/titled';
import { loadSuperapp } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { WebhooksPage } from '@/components/workflow/webhooks/webhooks-page';

export const generateMetadata = titled((t) => t('shell.nav.webhooks'), 'settings.manage');

export default async function SuperappWebhooksPage({
  params,
  searchParams,
}: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId, 'settings.manage');

  return <WebhooksPage placeId={id} searchParams={await searchParams} />;
}
