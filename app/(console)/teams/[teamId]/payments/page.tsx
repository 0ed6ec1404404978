import { Revenue } from '@/components/commerce/books/revenue';
import { parseRange } from '@/components/core/charts/range';
import type { RouteProps } from '@/components/core/route-props';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('payments.title'), 'orders.read');

export default async function TeamPaymentsPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'orders.read');
  const range = parseRange(await searchParams);
  await prefetch((trpc) => trpc.books.revenue.queryOptions({ scopeId: id, ...range }));

  return (
    <Hydrate>
      <Revenue scopeId={id} />
    </Hydrate>
  );
}
