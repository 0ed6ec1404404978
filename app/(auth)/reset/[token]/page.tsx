import { redirect } from 'next/navigation';
import type { RouteProps } from '@/components/core/route-props';
import { titled } from '@/components/tenancy/access/titled';
import { ResetView } from '@/components/tenancy/auth/reset-view';
import { SpentLink } from '@/components/tenancy/auth/spent-link';
import { loadIfFound } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('auth.reset.title'));

export default async function ResetPage({ params, searchParams }: RouteProps<'token'>) {
  // The identity provider leads back here once the link has done its work.
  if ('connected' in (await searchParams)) redirect('/');

  const { token } = await params;
  const link = await loadIfFound((trpc) => trpc.auth.describeReset.queryOptions({ token }));
  if (!link) return <SpentLink reason="reset_link_spent" />;

  return <ResetView token={token} {...link} />;
}
