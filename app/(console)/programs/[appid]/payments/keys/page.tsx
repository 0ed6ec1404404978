import { AppKeyCard } from '@/components/payments/program/app-keys';
import { loadProgramPayments } from '@/components/payments/program/load-program-payments';
import { MerchantKeyCard } from '@/components/payments/program/merchant-keys';
import { programTitle } from '@/components/programs/load-program';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, load } from '@/server/console/prefetch';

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
