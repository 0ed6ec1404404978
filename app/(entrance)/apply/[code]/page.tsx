import { ApplicationView } from '@/components/entrance/application-view';
import { SpentLink } from '@/components/entrance/spent-link';
import { titled } from '@/components/i18n/titled';
import type { RouteProps } from '@/components/shell/route-props';
import { loadIfFound } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('entrance.application.title'));

export default async function ApplicationPage({ params, searchParams }: RouteProps<'code'>) {
  const { code } = await params;
  const proof = (await searchParams).proof?.toString().slice(0, 200).trim() || undefined;
  const application = await loadIfFound((trpc) =>
    trpc.entrance.describeApplication.queryOptions({ code, proof }),
  );
  if (!application) return <SpentLink reason="applications_closed" />;

  return <ApplicationView code={code} proof={proof} {...application} />;
}
