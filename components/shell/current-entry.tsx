'use client';

import { createContext, type ReactNode } from 'react';
import type { NavEntry } from './navigation';

type Name = NavEntry['name'] | null;

export const CurrentEntryContext = createContext<Name>(null);

/** Names the sidebar's current entry, for a page whose address does not tell where it belongs. */
export function CurrentEntry({ name, children }: { name: Name; children: ReactNode }) {
  return <CurrentEntryContext value={name}>{children}</CurrentEntryContext>;
}
