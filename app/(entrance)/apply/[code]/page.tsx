import { ApplicationView } from '@/components/entrance/application-view';
import { SpentLink } from '@/components/entrance/spent-link';
import { titled } from '@/components/i18n/titled';
import type { RouteProps } from '@/components/shell/route-props';
import { loadIfFound } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('entrance.application.title'));

export default async function ApplicationPage({ params }: RouteProps<'code'>) {
  const { code } = await params;
  const application = await loadIfFound((trpc) =>
    trpc.entrance.describeApplication.queryOptions({ code }),
  );
  if (!application) return <SpentLink reason="applications_closed" />;

  return <ApplicationView code={code} {...application} />;
}
