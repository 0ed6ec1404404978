import { titled } from '@/components/core/i18n/titled';
import { loadTeam } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { WebhooksPage } from '@/components/workflow/webhooks/webhooks-page';

export const generateMetadata = titled((t) => t('shell.nav.webhooks'), 'settings.manage');

export default async function TeamWebhooksPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'settings.manage');

  return <WebhooksPage placeId={id} searchParams={await searchParams} />;
}
