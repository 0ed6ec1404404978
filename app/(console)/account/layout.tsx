import type { ReactNode } from 'react';
import { ConsoleShell } from '@/components/shell/console-shell';

export default function AccountLayout({ children }: { children: ReactNode }) {
  return <ConsoleShell place={{ kind: 'account' }}>{children}</ConsoleShell>;
}
