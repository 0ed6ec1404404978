import { itemList } from '@/components/items/item-list';
import { ItemsView } from '@/components/items/items-view';
import { loadProgramPayments } from '@/components/payments/program/load-program-payments';
import { programTitle } from '@/components/programs/load-program';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, prefetch } from '@/server/console/prefetch';

export const generateMetadata = programTitle('items');

export default async function ItemsPage(route: RouteProps<'appid'>) {
  const { appid } = await loadProgramPayments(route);
  const input = itemList.parse(await route.searchParams);
  await prefetch((trpc) => trpc.items.list.queryOptions({ appid, ...input }));

  return (
    <Hydrate>
      <ItemsView appid={appid} />
    </Hydrate>
  );
}
