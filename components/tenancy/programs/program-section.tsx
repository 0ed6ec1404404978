'use client';

import { usePathname } from 'next/navigation';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { findActiveLink } from '@/components/ui/active-link';
import { cn } from '@/components/ui/cn';
import { Link } from '@/components/ui/link';
import { paths } from '@/server/core/console-paths';
import type { ProgramPage } from './program-pages';

type Props = {
  appid: string;
  name: ProgramPage['name'];
  pages: ProgramPage[];
  /** A query that the links carry along. */
  search?: string;
  /** Keeps the links above the page, which needs the whole width. */
  wide?: boolean;
  children: ReactNode;
};

/** A program's tab that has pages of its own. */
export function ProgramSection({
  appid,
  name: section,
  pages,
  search = '',
  wide,
  children,
}: Props) {
  const t = useTranslations('programs.pages');

  const links = pages.map(({ name, path }) => ({
    href: paths.program(appid) + path + search,
    label: t(name),
  }));
  const active = findActiveLink(links, usePathname());

  return (
    <div
      className={cn(
        'grid grid-cols-1 items-start',
        wide ? '-mt-2 gap-4' : 'gap-6 lg:grid-cols-[11rem_minmax(0,1fr)]',
      )}
    >
      <nav aria-label={t(section)} className={cn('flex flex-wrap gap-1', !wide && 'lg:flex-col')}>
        {links.map((link) => (
          <Link
            key={link.href}
            href={link.href}
            aria-current={link === active ? 'page' : undefined}
            className="flex h-8 items-center rounded-lg px-2.5 font-medium text-compact text-muted transition-colors hover:text-ink aria-[current]:bg-selected aria-[current]:text-ink"
          >
            {link.label}
          </Link>
        ))}
      </nav>
      <div className="flex min-w-0 flex-col gap-6">{children}</div>
    </div>
  );
}
