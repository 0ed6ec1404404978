import type { ReactNode } from 'react';
import { InPlace } from '@/components/entry/shell/console-shell';

type Props = { params: Promise<{ superappId: string }>; children: ReactNode };

export default async function SuperappLayout({ params, children }: Props) {
  const { superappId } = await params;

  return (
    <InPlace section="superapps" id={superappId}>
      {children}
    </InPlace>
  );
}
