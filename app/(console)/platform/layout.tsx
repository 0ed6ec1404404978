import type { ReactNode } from 'react';
import { ConsoleShell } from '@/components/shell/console-shell';
import { requirePlatformAdmin } from '@/components/shell/load-place';

export default async function PlatformLayout({ children }: { children: ReactNode }) {
  await requirePlatformAdmin();

  return <ConsoleShell place={{ kind: 'platform' }}>{children}</ConsoleShell>;
}
