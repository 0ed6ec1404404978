'use client';

import { PageError, type PageErrorProps } from '@/components/ui/page-problems';

export default function RootError(props: PageErrorProps) {
  return (
    <main className="grid min-h-dvh place-items-center bg-canvas">
      <PageError {...props} />
    </main>
  );
}
