import { itemList } from '@/components/commerce/items/item-list';
import { ItemsView } from '@/components/commerce/items/items-view';
import { loadProgramPayments } from '@/components/commerce/payments/program/load-program-payments';
import type { RouteProps } from '@/components/core/route-props';
import { programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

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
