import { personList } from '@/components/admin/platform/lists';
import { PeopleView } from '@/components/admin/platform/people-view';
import { titled } from '@/components/core/i18n/titled';
import { requirePlatformAdmin } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.people'), 'platform');

export default async function PeoplePage({ searchParams }: RouteProps) {
  const input = personList.parse(await searchParams);

  await requirePlatformAdmin();
  await prefetch((trpc) => trpc.platform.people.queryOptions(input));

  return (
    <Hydrate>
      <PeopleView />
    </Hydrate>
  );
}
