import type { ReactNode } from 'react';
import { PlacePaymentsFrame } from '@/components/commerce/payments/place-payments-frame';
import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';

type Props = Pick<RouteProps<'superappId'>, 'params'> & { children: ReactNode };

export default async function SuperappPaymentsLayout({ params, children }: Props) {
  const { id } = await loadSuperapp((await params).superappId, 'orders.read');

  return (
    <PlacePaymentsFrame kind="superapp" placeId={id}>
      {children}
    </PlacePaymentsFrame>
  );
}
