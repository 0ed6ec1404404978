import type { RouteProps } from '@/components/core/route-props';
import { libraryList } from '@/components/devices/templates/library-list';
import { TemplateLibrary } from '@/components/devices/templates/template-library';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.messages'));

export default async function MessagesPage({ params, searchParams }: RouteProps<'superappId'>) {
  const { superappId } = await params;
  const input = libraryList.parse(await searchParams);

  await loadSuperapp(superappId);
  await prefetch((trpc) => trpc.templates.library.queryOptions({ placeId: superappId, ...input }));

  return (
    <Hydrate>
      <TemplateLibrary superappId={superappId} />
    </Hydrate>
  );
}
