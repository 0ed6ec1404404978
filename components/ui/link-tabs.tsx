'use client';

import { usePathname } from 'next/navigation';
import { useCallback } from 'react';
import { findActiveLink } from './active-link';
import { Count } from './count';
import { Link } from './link';

export type LinkTab = {
  href: string;
  label: string;
  count?: number;
  exact?: boolean;
  active?: boolean;
};

export function LinkTabs({ label, tabs }: { label: string; tabs: readonly LinkTab[] }) {
  const active = findActiveLink(tabs, usePathname());

  // Not scrollIntoView, which would also move the page.
  const reveal = useCallback((link: HTMLAnchorElement | null) => {
    const strip = link?.parentElement;
    if (!link || !strip) return;
    strip.scrollLeft = link.offsetLeft - (strip.clientWidth - link.clientWidth) / 2;
  }, []);

  return (
    <nav
      aria-label={label}
      className="relative flex shrink-0 gap-1 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)] [scrollbar-width:none]"
    >
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          ref={tab === active ? reveal : undefined}
          aria-current={tab === active ? 'page' : undefined}
          className="flex h-10 shrink-0 items-center gap-1.5 rounded-t-md border-transparent border-b-2 px-2.5 font-medium text-muted -outline-offset-2 transition-colors hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {tab.label}
          <Count value={tab.count} />
        </Link>
      ))}
    </nav>
  );
}
