import { parseRange } from '@/components/charts/range';
import { loadProgramPayments } from '@/components/payments/program/load-program-payments';
import { PaymentSetup } from '@/components/payments/program/setup-view';
import { programTitle } from '@/components/programs/load-program';
import type { RouteProps } from '@/components/shell/route-props';
import { can } from '@/server/access/roles';
import { Hydrate, load, prefetch } from '@/server/console/prefetch';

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
