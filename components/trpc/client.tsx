'use client';

import { QueryClientProvider } from '@tanstack/react-query';
import { createTRPCClient, httpBatchLink } from '@trpc/client';
import { createTRPCContext } from '@trpc/tanstack-react-query';
import { type ReactNode, useState } from 'react';
import superjson from 'superjson';
import type { AppRouter } from '@/server/console/types';
import { createQueryClient } from './query-client';

const context = createTRPCContext<AppRouter>();

export const { useTRPC } = context;

function createClient() {
  const link = httpBatchLink({
    url: '/api/trpc',
    transformer: superjson,
    maxItems: 20,
    maxURLLength: 6000,
  });
  return createTRPCClient<AppRouter>({ links: [link] });
}

export function TrpcProvider({ children }: { children: ReactNode }) {
  const [queryClient] = useState(createQueryClient);
  const [trpcClient] = useState(createClient);

  return (
    <QueryClientProvider client={queryClient}>
      <context.TRPCProvider trpcClient={trpcClient} queryClient={queryClient}>
        {children}
      </context.TRPCProvider>
    </QueryClientProvider>
  );
}
