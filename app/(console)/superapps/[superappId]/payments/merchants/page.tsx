import { accessList, bindingList, merchantList } from '@/components/commerce/payments/lists';
import { AccessTable, BindingTable } from '@/components/commerce/payments/superapp/grant-tables';
import { MerchantTable } from '@/components/commerce/payments/superapp/merchant-table';
import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('payments.pages.merchants'), 'orders.read');

export default async function SuperappMerchantsPage({
  params,
  searchParams,
}: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId, 'orders.read');
  const search = await searchParams;

  await Promise.all([
    prefetch((trpc) =>
      trpc.merchants.list.queryOptions({ superappId: id, ...merchantList.parse(search) }),
    ),
    prefetch((trpc) =>
      trpc.merchants.bindings.queryOptions({ superappId: id, ...bindingList.parse(search) }),
    ),
    prefetch((trpc) =>
      trpc.payments.access.queryOptions({ superappId: id, ...accessList.parse(search) }),
    ),
  ]);

  return (
    <Hydrate>
      <MerchantTable superappId={id} />
      <BindingTable superappId={id} />
      <AccessTable superappId={id} />
    </Hydrate>
  );
}
