import type { ReactNode } from 'react';
import { loadOrder } from '@/components/orders/load-orders';
import { ProgramShell } from '@/components/shell/console-shell';
import type { RouteProps } from '@/components/shell/route-props';

type Props = Pick<RouteProps<'orderId'>, 'params'> & { children: ReactNode };

export default async function OrderLayout(props: Props) {
  const { superappId, teamId } = await loadOrder(props);

  return (
    <ProgramShell superappId={superappId} teamId={teamId}>
      {props.children}
    </ProgramShell>
  );
}
