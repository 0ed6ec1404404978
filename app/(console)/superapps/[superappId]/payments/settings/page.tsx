import { teamTermsList } from '@/components/commerce/payments/lists';
import { PaymentSettingsView } from '@/components/commerce/payments/superapp/settings-view';
import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('payments.pages.settings'), 'orders.read');

export default async function SuperappPaymentSettingsPage({
  params,
  searchParams,
}: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId, 'orders.read');
  const search = await searchParams;

  await Promise.all([
    load((trpc) => trpc.payments.settings.queryOptions({ superappId: id })),
    prefetch((trpc) =>
      trpc.payments.teamTerms.queryOptions({ superappId: id, ...teamTermsList.parse(search) }),
    ),
  ]);

  return (
    <Hydrate>
      <PaymentSettingsView superappId={id} />
    </Hydrate>
  );
}
