'use client';

import { usePathname } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { memo, type ReactNode, useEffect, useState } from 'react';
import { findActiveLink } from '../active-link';
import { Count } from '../count';
import { Link, useLinkStatus } from '../link';
import { Spinner } from '../spinner';

export type NavItem = {
  href: string;
  label: string;
  icon?: ReactNode;
  count?: number;
  /** Active only on its own page, not on those below it. */
  exact?: boolean;
  active?: boolean;
  /** Also active on the pages whose path starts with this. */
  covers?: string;
};

export type NavGroup = { label?: string; items: readonly NavItem[] };

export type SidebarProps = { switcher: ReactNode; nav: readonly NavGroup[]; userMenu: ReactNode };

export function Sidebar({
  switcher,
  nav,
  userMenu,
  onNavigate,
}: SidebarProps & { onNavigate?: () => void }) {
  const t = useTranslations('ui.shell');
  const items = nav.flatMap((group) => group.items);
  const active = findActiveLink(items, usePathname());

  return (
    <div className="flex h-full flex-col">
      <div className="flex h-14 shrink-0 items-center px-2">{switcher}</div>
      <nav aria-label={t('navigation')} className="flex flex-1 flex-col gap-4 overflow-y-auto p-2">
        {nav
          .filter((group) => group.items.length > 0)
          .map((group) => (
            <div key={group.label ?? group.items[0]?.href}>
              {group.label && (
                <p className="truncate px-2.5 pb-1 font-medium text-muted text-xs">{group.label}</p>
              )}
              <ul aria-label={group.label} className="flex flex-col gap-px">
                {group.items.map((item) => (
                  <li key={item.href}>
                    <NavLink {...item} active={item === active} onNavigate={onNavigate} />
                  </li>
                ))}
              </ul>
            </div>
          ))}
      </nav>
      <div className="shrink-0 border-t p-2">{userMenu}</div>
    </div>
  );
}

type NavLinkProps = NavItem & { onNavigate?: () => void };

/** Each move renders the sidebar twice, and changes two of its links. */
const NavLink = memo(function NavLink({ onNavigate, ...item }: NavLinkProps) {
  return (
    <Link
      href={item.href}
      onClick={onNavigate}
      aria-current={item.active ? 'page' : undefined}
      className="flex h-10 items-center gap-2.5 rounded-lg px-2.5 font-medium text-muted -outline-offset-2 transition-colors hover:bg-selected/60 hover:text-ink aria-[current]:bg-selected aria-[current]:text-ink lg:h-8 lg:text-compact [&>svg]:size-4 [&>svg]:shrink-0 aria-[current]:[&>svg]:text-accent"
    >
      <NavIcon>{item.icon}</NavIcon>
      <span className="flex-1 truncate">{item.label}</span>
      <Count value={item.count} />
    </Link>
  );
});

/** A quicker move needs no spinner, whose frames would only slow it. */
const patienceMs = 300;

/** Pages arrive whole, so on a slow line this is the sign that the click was heard. */
function NavIcon({ children }: { children: ReactNode }) {
  const { pending } = useLinkStatus();
  const [isLate, setLate] = useState(false);

  useEffect(() => {
    if (!pending) return setLate(false);

    const timer = setTimeout(() => setLate(true), patienceMs);
    return () => clearTimeout(timer);
  }, [pending]);

  return pending && isLate ? <Spinner /> : children;
}
