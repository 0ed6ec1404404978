import { AppKeyCard } from '@/components/commerce/payments/program/app-keys';
import { loadProgramPayments } from '@/components/commerce/payments/program/load-program-payments';
import { MerchantKeyCard } from '@/components/commerce/payments/program/merchant-keys';
import type { RouteProps } from '@/components/core/route-props';
import { programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('paymentKeys');

export default async function PaymentKeysPage(route: RouteProps<'appid'>) {
  const { appid } = await loadProgramPayments(route);

  await Promise.all([
    load((trpc) => trpc.appKeys.list.queryOptions({ appid })),
    load((trpc) => trpc.merchants.keys.queryOptions({ appid })),
  ]);

  return (
    <Hydrate>
      <AppKeyCard appid={appid} env="live" />
      <AppKeyCard appid={appid} env="sandbox" />
      <MerchantKeyCard appid={appid} />
    </Hydrate>
  );
}
