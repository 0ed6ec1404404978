import type { ReactNode } from 'react';
import { ConsoleShell } from '@/components/shell/console-shell';

type Props = { params: Promise<{ superappId: string }>; children: ReactNode };

export default async function SuperappLayout({ params, children }: Props) {
  const { superappId } = await params;

  return <ConsoleShell place={{ kind: 'superapp', id: superappId }}>{children}</ConsoleShell>;
}
