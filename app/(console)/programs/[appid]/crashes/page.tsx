import { crashList } from '@/components/crashes/crash-list';
import { CrashTable } from '@/components/crashes/crash-table';
import { loadProgram, programTitle } from '@/components/programs/load-program';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, prefetch } from '@/server/console/prefetch';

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
