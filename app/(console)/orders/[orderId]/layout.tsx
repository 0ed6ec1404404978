import type { ReactNode } from 'react';
import { InPlace } from '@/components/entry/shell/console-shell';
import type { RouteProps } from '@/components/entry/shell/route-props';

type Props = Pick<RouteProps<'orderId'>, 'params'> & { children: ReactNode };

export default async function OrderLayout(props: Props) {
  const { orderId } = await props.params;

  return (
    <InPlace section="orders" id={orderId}>
      {props.children}
    </InPlace>
  );
}
