'use client';

import { type DehydratedState, HydrationBoundary } from '@tanstack/react-query';
import { type ReactNode, use } from 'react';

type Props = { state: Promise<DehydratedState>; children: ReactNode };

export function HydrateLater({ state, children }: Props) {
  return <HydrationBoundary state={use(state)}>{children}</HydrationBoundary>;
}
