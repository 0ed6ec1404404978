'use client';

import { Command } from 'cmdk';
import { Check, Search } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { mayLeaveFor } from '../may-leave';
import { Spinner } from '../spinner';
import type { DestinationGroup } from './destinations';

type Props = {
  placeholder: string;
  search: string;
  onSearch: (search: string) => void;
  groups: readonly DestinationGroup[];
  currentHref?: string;
  loading?: boolean;
  error?: string;
  onLeave: () => void;
};

/** The searchable list in the palette and the switcher. It loads with the overlays. */
export function DestinationList(props: Props) {
  const { placeholder, search, onSearch, currentHref, loading, error, onLeave } = props;
  const t = useTranslations('ui');
  const router = useRouter();
  const [chosen, setChosen] = useState('');

  const groups = props.groups.filter((group) => group.items.length > 0);
  const valueFor = (group: DestinationGroup, href: string) => `${group.label ?? ''}:${href}`;
  const values = groups.flatMap((group) => group.items.map(({ href }) => valueFor(group, href)));

  return (
    <Command
      label={placeholder}
      shouldFilter={false}
      vimBindings={false}
      loop
      // Results arrive after the keystroke, and Enter must still have one to open.
      value={values.includes(chosen) ? chosen : (values[0] ?? '')}
      onValueChange={setChosen}
    >
      <div className="flex items-center gap-2.5 border-b px-3.5 text-muted">
        {loading ? <Spinner /> : <Search aria-hidden className="size-4 shrink-0" />}
        <Command.Input
          value={search}
          onValueChange={onSearch}
          placeholder={placeholder}
          maxLength={200}
          className="h-11 min-w-0 flex-1 text-base text-ink outline-none placeholder:text-muted sm:text-sm"
        />
      </div>
      <Command.List
        label={t('shell.results')}
        hidden={groups.length === 0}
        className="max-h-[min(24rem,60dvh)] scroll-py-1.5 overflow-y-auto p-1.5"
      >
        {groups.map((group) => (
          <Command.Group
            key={group.label ?? group.items[0]?.href}
            heading={
              group.label && (
                <span className="block px-2 pt-2 pb-1 font-medium text-muted text-xs">
                  {group.label}
                </span>
              )
            }
          >
            {group.items.map(({ href, label, description, icon }) => (
              <Command.Item
                key={href}
                value={valueFor(group, href)}
                onSelect={() => {
                  onLeave();
                  if (mayLeaveFor(href)) router.push(href);
                }}
                className="flex h-9 cursor-pointer items-center gap-2.5 rounded-lg px-2 aria-selected:bg-selected [&>svg]:size-4 [&>svg]:shrink-0 [&>svg]:text-muted"
              >
                {icon}
                <span className="truncate">{label}</span>
                <span className="min-w-0 flex-1 truncate text-muted text-xs">{description}</span>
                {href === currentHref && <Check role="img" aria-label={t('shell.current')} />}
              </Command.Item>
            ))}
          </Command.Group>
        ))}
      </Command.List>
      <p role="status" className="px-4 text-center text-muted not-empty:py-6">
        {error ?? (groups.length === 0 ? t(loading ? 'loading' : 'shell.noResults') : null)}
      </p>
    </Command>
  );
}
