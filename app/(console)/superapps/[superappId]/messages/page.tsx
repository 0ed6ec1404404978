import { titled } from '@/components/i18n/titled';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { libraryList } from '@/components/templates/library-list';
import { TemplateLibrary } from '@/components/templates/template-library';
import { Hydrate, prefetch } from '@/server/console/prefetch';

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
