'use client';

import { Revenue } from '@/components/commerce/books/revenue';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { can } from '@/server/tenancy/access/roles';
import { AccessCard } from './access-card';
import { BindingCard } from './binding-card';
import { GoodsDeliveryCard } from './goods-delivery-card';
import { PaymentChecklists } from './payment-checklists';
import { ProgramPriceCard } from './program-price-card';
import { StandardPaymentCard } from './standard-payment-card';
import { useProgramPayments } from './use-program-payments';

export function PaymentSetup({ appid }: { appid: string }) {
  const { roles } = useProgram(appid);
  const { binding, access } = useProgramPayments(appid, { follow: true });
  const sells = binding !== null || access.length > 0;

  return (
    <>
      <PaymentChecklists appid={appid} />
      {sells && can(roles, 'orders.read') && <Revenue scopeId={appid} ofProgram />}
      <BindingCard appid={appid} />
      <AccessCard appid={appid} />
      <GoodsDeliveryCard appid={appid} />
      {access.some(({ type }) => type === 'standard') && <StandardPaymentCard appid={appid} />}
      <ProgramPriceCard appid={appid} />
    </>
  );
}
