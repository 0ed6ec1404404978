import { crashList } from '@/components/analytics/crashes/crash-list';
import { CrashTable } from '@/components/analytics/crashes/crash-table';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('crashes');

export default async function CrashesPage(props: RouteProps<'appid'>) {
  const { appid } = await loadProgram(props);
  const input = { appid, ...crashList.parse(await props.searchParams) };

  await prefetch((trpc) => trpc.crashes.list.queryOptions(input));

  return (
    <Hydrate>
      <CrashTable appid={appid} />
    </Hydrate>
  );
}
