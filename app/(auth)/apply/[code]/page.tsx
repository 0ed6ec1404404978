import type { RouteProps } from '@/components/core/route-props';
import { titled } from '@/components/tenancy/access/titled';
import { ApplicationView } from '@/components/tenancy/auth/application-view';
import { SpentLink } from '@/components/tenancy/auth/spent-link';
import { loadIfFound } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('auth.application.title'));

export default async function ApplicationPage({ params, searchParams }: RouteProps<'code'>) {
  const { code } = await params;
  const proof = (await searchParams).proof?.toString().slice(0, 200).trim() || undefined;
  const application = await loadIfFound((trpc) =>
    trpc.auth.describeApplication.queryOptions({ code, proof }),
  );
  if (!application) return <SpentLink reason="applications_closed" />;

  return <ApplicationView code={code} proof={proof} {...application} />;
}
