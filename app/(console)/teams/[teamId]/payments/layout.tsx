import type { ReactNode } from 'react';
import { PlacePaymentsFrame } from '@/components/commerce/payments/place-payments-frame';
import type { RouteProps } from '@/components/core/route-props';
import { loadTeam } from '@/components/tenancy/access/load-place';

type Props = Pick<RouteProps<'teamId'>, 'params'> & { children: ReactNode };

export default async function TeamPaymentsLayout({ params, children }: Props) {
  const { id } = await loadTeam((await params).teamId, 'orders.read');

  return (
    <PlacePaymentsFrame kind="team" placeId={id}>
      {children}
    </PlacePaymentsFrame>
  );
}
