import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { Hydrate } from '@/server/entry/console/prefetch';
import { Arrive, Frame } from './frame';
import { locate, type Section } from './locate';

type Props = { section: Section; id?: string; children: ReactNode };

/**
 * The sidebar and top bar, which stay in place from page to page. The props name the first page.
 * If that is not found, its own layout says so: Next would keep a refusal made here for later pages.
 */
export async function ConsoleShell({ section, id, children }: Props) {
  const start = (await locate(section, id)) ?? { kind: 'account' };

  return (
    <Hydrate>
      <Frame start={start}>{children}</Frame>
    </Hydrate>
  );
}

/**
 * Brings the shell to the place where these pages belong. Next keeps a layout across navigations, so
 * this guards nothing for them: each page loads, and so authorises, its own data.
 */
export async function InPlace({ section, id, children }: Props) {
  const whereabouts = (await locate(section, id)) ?? notFound();

  return (
    <Hydrate>
      <Arrive at={whereabouts} />
      {children}
    </Hydrate>
  );
}
