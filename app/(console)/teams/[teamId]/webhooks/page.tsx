import type { RouteProps } from '@/components/core/route-props';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { WebhooksPage } from '@/components/workflow/webhooks/webhooks-page';

export const generateMetadata = titled((t) => t('shell.nav.webhooks'), 'settings.manage');

export default async function TeamWebhooksPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'settings.manage');

  return <WebhooksPage placeId={id} searchParams={await searchParams} />;
}
