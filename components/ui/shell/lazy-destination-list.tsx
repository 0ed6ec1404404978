'use client';

import dynamic from 'next/dynamic';
import { Skeleton } from '../skeleton';

export const LazyDestinationList = dynamic(
  async () => (await import('./destination-list')).DestinationList,
  { ssr: false, loading: () => <Skeleton className="m-3.5" /> },
);
