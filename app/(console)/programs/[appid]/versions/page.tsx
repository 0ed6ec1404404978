import type { RouteProps } from '@/components/core/route-props';
import { versionList } from '@/components/publishing/versions/version-list';
import { VersionTable } from '@/components/publishing/versions/version-table';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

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
