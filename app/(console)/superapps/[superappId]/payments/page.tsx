import { Revenue } from '@/components/commerce/books/revenue';
import { Readiness } from '@/components/commerce/payments/superapp/readiness';
import { parseRange } from '@/components/core/charts/range';
import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('payments.title'), 'orders.read');

export default async function SuperappPaymentsPage({
  params,
  searchParams,
}: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId, 'orders.read');
  const range = parseRange(await searchParams);
  await Promise.all([
    load((trpc) => trpc.payments.settings.queryOptions({ superappId: id })),
    prefetch((trpc) => trpc.books.revenue.queryOptions({ scopeId: id, ...range })),
  ]);

  return (
    <Hydrate>
      <Readiness superappId={id} />
      <Revenue scopeId={id} />
    </Hydrate>
  );
}
