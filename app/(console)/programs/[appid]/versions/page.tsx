import { loadProgram, programTitle } from '@/components/programs/load-program';
import type { RouteProps } from '@/components/shell/route-props';
import { versionList } from '@/components/versions/version-list';
import { VersionTable } from '@/components/versions/version-table';
import { Hydrate, prefetch } from '@/server/console/prefetch';

export const generateMetadata = programTitle('versions');

export default async function VersionsPage(props: RouteProps<'appid'>) {
  const { appid } = await loadProgram(props);
  const input = { appid, ...versionList.parse(await props.searchParams) };

  await prefetch((trpc) => trpc.versions.list.queryOptions(input));

  return (
    <Hydrate>
      <VersionTable appid={appid} />
    </Hydrate>
  );
}
