import type { ReactNode } from 'react';
import { InPlace } from '@/components/entry/shell/console-shell';

export default function AccountLayout({ children }: { children: ReactNode }) {
  return <InPlace section="account">{children}</InPlace>;
}
