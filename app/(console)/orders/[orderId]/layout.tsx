import type { ReactNode } from 'react';
import type { RouteProps } from '@/components/core/route-props';
import { InPlace } from '@/components/entry/shell/console-shell';

type Props = Pick<RouteProps<'orderId'>, 'params'> & { children: ReactNode };

export default async function OrderLayout(props: Props) {
  const { orderId } = await props.params;

  return (
    <InPlace section="orders" id={orderId}>
      {props.children}
    </InPlace>
  );
}
