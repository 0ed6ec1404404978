import { titled } from '@/components/i18n/titled';
import { personList } from '@/components/platform/lists';
import { PeopleView } from '@/components/platform/people-view';
import { requirePlatformAdmin } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, prefetch } from '@/server/console/prefetch';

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
