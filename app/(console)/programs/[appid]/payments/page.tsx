import { loadProgramPayments } from '@/components/commerce/payments/program/load-program-payments';
import { PaymentSetup } from '@/components/commerce/payments/program/setup-view';
import { parseRange } from '@/components/core/charts/range';
import type { RouteProps } from '@/components/core/route-props';
import { programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';
import { can } from '@/server/tenancy/access/roles';

export const generateMetadata = programTitle('payments');

export default async function ProgramPaymentsPage(route: RouteProps<'appid'>) {
  const { appid, roles } = await loadProgramPayments(route);
  const range = parseRange(await route.searchParams);

  await Promise.all([
    load((trpc) => trpc.payments.checklists.queryOptions({ appid })),
    can(roles, 'orders.read') &&
      prefetch((trpc) => trpc.books.revenue.queryOptions({ scopeId: appid, ...range })),
  ]);

  return (
    <Hydrate>
      <PaymentSetup appid={appid} />
    </Hydrate>
  );
}
