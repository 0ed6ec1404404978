'use client';

import { createTRPCContext } from '@trpc/tanstack-react-query';
import type { AppRouter } from '@/server/entry/console/types';

export const { TRPCProvider, useTRPC } = createTRPCContext<AppRouter>();
