import { notFound } from 'next/navigation';
import type { RouteProps } from '@/components/core/route-props';
import { Dependents } from '@/components/publishing/plugins/dependents';
import { dependentList, pluginVersionList } from '@/components/publishing/plugins/plugin-lists';
import { ProgramPlugins } from '@/components/publishing/plugins/program-plugins';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('plugins');

export default async function PluginsPage(route: RouteProps<'appid'>) {
  const { appid, kind } = await loadProgram(route);
  const search = await route.searchParams;

  if (kind === 'program') {
    await load((trpc) => trpc.plugins.ofProgram.queryOptions({ appid }));

    return (
      <Hydrate>
        <ProgramPlugins appid={appid} />
      </Hydrate>
    );
  }
  if (kind !== 'plugin') notFound();

  await Promise.all([
    prefetch(({ plugins }) =>
      plugins.versions.queryOptions({ appid, ...pluginVersionList.parse(search) }),
    ),
    prefetch(({ plugins }) =>
      plugins.dependents.queryOptions({ appid, ...dependentList.parse(search) }),
    ),
  ]);

  return (
    <Hydrate>
      <Dependents appid={appid} />
    </Hydrate>
  );
}
