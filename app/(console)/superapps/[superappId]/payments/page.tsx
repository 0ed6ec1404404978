import { Revenue } from '@/components/books/revenue';
import { parseRange } from '@/components/charts/range';
import { titled } from '@/components/i18n/titled';
import { Readiness } from '@/components/payments/superapp/readiness';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, load, prefetch } from '@/server/console/prefetch';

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
