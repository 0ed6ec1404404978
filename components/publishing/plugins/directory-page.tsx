import type { SearchParams } from '@/components/core/route-props';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';
import { ApiList } from './api-list';
import { Directory } from './directory';
import { directoryList } from './plugin-lists';

type Props = { placeId: string; superappId?: string; searchParams: SearchParams };

export async function DirectoryPage({ placeId, superappId, searchParams }: Props) {
  const input = directoryList.parse(searchParams);

  await Promise.all([
    load((trpc) => trpc.plugins.apis.queryOptions({ placeId })),
    prefetch((trpc) => trpc.plugins.directory.queryOptions({ placeId, ...input })),
  ]);

  return (
    <Hydrate>
      <Directory placeId={placeId} />
      <ApiList placeId={placeId} superappId={superappId} />
    </Hydrate>
  );
}

export function loadEntry(placeId: string, pluginId: string) {
  return load((trpc) => trpc.plugins.entry.queryOptions({ placeId, pluginId }));
}
