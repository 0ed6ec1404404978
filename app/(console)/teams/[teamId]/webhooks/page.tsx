import { titled } from '@/components/i18n/titled';
import { loadTeam } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { WebhooksPage } from '@/components/webhooks/webhooks-page';

export const generateMetadata = titled((t) => t('shell.nav.webhooks'), 'settings.manage');

export default async function TeamWebhooksPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'settings.manage');

  return <WebhooksPage placeId={id} searchParams={await searchParams} />;
}
