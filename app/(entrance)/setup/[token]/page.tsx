import { SetupView } from '@/components/entrance/setup-view';
import { SpentLink } from '@/components/entrance/spent-link';
import { titled } from '@/components/i18n/titled';
import type { RouteProps } from '@/components/shell/route-props';
import { loadIfFound } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('entrance.setup.title'));

export default async function SetupPage({ params }: RouteProps<'token'>) {
  const { token } = await params;
  const link = await loadIfFound((trpc) => trpc.entrance.describeSetup.queryOptions({ token }));

  return link ? <SetupView token={token} /> : <SpentLink reason="setup_link_spent" />;
}
