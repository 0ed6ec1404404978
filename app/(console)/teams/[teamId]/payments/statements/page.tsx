import { parseMonth } from '@/components/commerce/books/months';
import { Statements } from '@/components/commerce/books/statements';
import type { RouteProps } from '@/components/core/route-props';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('payments.pages.statements'), 'orders.read');

export default async function TeamStatementsPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'orders.read');
  const month = parseMonth((await searchParams).month);
  await prefetch((trpc) => trpc.books.statements.queryOptions({ placeId: id, month }));

  return (
    <Hydrate>
      <Statements placeId={id} byTeam={false} />
    </Hydrate>
  );
}
