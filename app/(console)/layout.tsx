import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { ConsoleShell } from '@/components/entry/shell/console-shell';
import { isSection } from '@/components/entry/shell/locate';
import { wantedPathHeader } from '@/server/core/console-paths';

export default async function ConsoleLayout({ children }: { children: ReactNode }) {
  // A layout is not given the parameters of the folders below it.
  const [, section = '', id] = ((await headers()).get(wantedPathHeader) ?? '').split(/[/?]/);

  return (
    <ConsoleShell section={isSection(section) ? section : 'account'} id={id}>
      {children}
    </ConsoleShell>
  );
}
