'use client';

import { usePathname } from 'next/navigation';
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

  // They wrap, because a strip that scrolls can end between two tabs and give no sign of the rest.
  return (
    <nav
      aria-label={label}
      className="flex shrink-0 flex-wrap shadow-[inset_0_-1px_var(--color-line)] sm:gap-x-1"
    >
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab === active ? 'page' : undefined}
          className="flex h-10 shrink-0 items-center gap-1.5 rounded-t-md border-transparent border-b-2 px-1.5 font-medium max-sm:text-compact sm:px-2.5 text-muted -outline-offset-2 transition-colors hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {tab.label}
          <Count value={tab.count} />
        </Link>
      ))}
    </nav>
  );
}
