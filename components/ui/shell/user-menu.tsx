'use client';

import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { Avatar } from '../avatar';
import { DropdownMenu, MenuSeparator } from '../dropdown-menu';
import { LanguageMenu, ThemeMenu } from './preference-menus';

type Props = { name: string; email: string; children: ReactNode };

/** The signed-in person, with the theme and language choices followed by the given menu items. */
export function UserMenu({ name, email, children }: Props) {
  const trigger = (
    <button
      type="button"
      className="flex h-11 w-full items-center gap-2.5 rounded-lg px-2 text-left transition-colors hover:bg-selected aria-expanded:bg-selected"
    >
      <Avatar name={name} className="size-7 text-xs" />
      <span className="min-w-0 flex-1">
        <span className="block truncate font-medium text-compact/4.5">{name}</span>
        <span className="block truncate text-muted text-xs">{email}</span>
      </span>
      <Ellipsis aria-hidden className="size-4 shrink-0 text-muted" />
    </button>
  );

  return (
    <DropdownMenu trigger={trigger} side="top" align="start">
      <ThemeMenu />
      <MenuSeparator />
      <LanguageMenu />
      <MenuSeparator />
      {children}
    </DropdownMenu>
  );
}
