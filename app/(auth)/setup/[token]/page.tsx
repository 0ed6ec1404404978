import type { RouteProps } from '@/components/core/route-props';
import { titled } from '@/components/tenancy/access/titled';
import { SetupView } from '@/components/tenancy/auth/setup-view';
import { SpentLink } from '@/components/tenancy/auth/spent-link';
import { loadIfFound } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('auth.setup.title'));

export default async function SetupPage({ params }: RouteProps<'token'>) {
  const { token } = await params;
  const link = await loadIfFound((trpc) => trpc.auth.describeSetup.queryOptions({ token }));

  return link ? <SetupView token={token} /> : <SpentLink reason="setup_link_spent" />;
}
