'use client';

import { QueryClientProvider } from '@tanstack/react-query';
import { createTRPCClient, httpBatchLink } from '@trpc/client';
import dynamic from 'next/dynamic';
import { type ReactNode, Suspense, useState } from 'react';
import superjson from 'superjson';
import { TRPCProvider } from '@/components/core/trpc/client';
import { createQueryClient } from '@/components/core/trpc/query-client';
import { askAgainLink } from '@/components/tenancy/auth/ask-again-link';
import type { AppRouter } from '@/server/entry/console/types';

const AskAgainDialog = dynamic(() => import('@/components/tenancy/auth/ask-again-dialog'));

type Answer = (isConfirmed: boolean) => void;

function createClient(ask: () => Promise<boolean>) {
  const link = httpBatchLink({
    url: '/api/trpc',
    transformer: superjson,
    maxItems: 20,
    maxURLLength: 6000,
  });
  return createTRPCClient<AppRouter>({ links: [askAgainLink(ask), link] });
}

export function TrpcProvider({ children }: { children: ReactNode }) {
  const [queryClient] = useState(createQueryClient);
  const [waiting, setWaiting] = useState<Answer[]>([]);
  const [trpcClient] = useState(() =>
    createClient(() => new Promise((answer) => setWaiting((others) => [...others, answer]))),
  );

  function answerAll(isConfirmed: boolean) {
    for (const answer of waiting) answer(isConfirmed);
    setWaiting([]);
  }

  return (
    <QueryClientProvider client={queryClient}>
      <TRPCProvider trpcClient={trpcClient} queryClient={queryClient}>
        {children}
        <Suspense>{waiting.length > 0 && <AskAgainDialog onAnswer={answerAll} />}</Suspense>
      </TRPCProvider>
    </QueryClientProvider>
  );
}
