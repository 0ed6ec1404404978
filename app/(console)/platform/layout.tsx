import type { ReactNode } from 'react';
import { InPlace } from '@/components/entry/shell/console-shell';

export default function PlatformLayout({ children }: { children: ReactNode }) {
  return <InPlace section="platform">{children}</InPlace>;
}
