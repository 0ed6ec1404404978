import { personList } from '@/components/admin/platform/lists';
import { PeopleView } from '@/components/admin/platform/people-view';
import type { RouteProps } from '@/components/core/route-props';
import { requirePlatformAdmin } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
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
