'use client';

import { ChevronsUpDown } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Popover } from 'radix-ui';
import { useState } from 'react';
import { ProgramIcon } from '../avatar';
import { cn } from '../cn';
import { floatingPanel } from '../floating';
import { DestinationList } from './destination-list';
import { type Destination, type DestinationGroup, filterDestinations } from './destinations';

type Props = {
  current: Destination;
  /** A place without an icon gets its initial. */
  groups: readonly DestinationGroup[];
  /** Always offered at the end, such as "Create a team". */
  actions?: readonly Destination[];
};

export function PlaceSwitcher({ current, groups, actions = [] }: Props) {
  const t = useTranslations('ui.shell');
  const [open, setOpen] = useState(false);
  const [search, setSearch] = useState('');

  const places = filterDestinations(groups, search).map((group) => ({
    ...group,
    items: group.items.map((place) => ({
      ...place,
      icon: place.icon ?? <ProgramIcon name={place.label} size="xs" />,
    })),
  }));

  function toggle(next: boolean) {
    setOpen(next);
    setSearch('');
  }

  const trigger = (
    <button
      type="button"
      className="relative flex h-11 w-full min-w-0 items-center gap-2.5 rounded-lg px-2 text-left transition-colors hover:bg-selected aria-expanded:bg-selected"
    >
      {current.icon ?? <ProgramIcon name={current.label} className="size-7" />}
      <span className="min-w-0 flex-1">
        <span className="block truncate font-semibold text-compact/4.5">{current.label}</span>
        <span className="block truncate text-muted text-xs">{current.description}</span>
      </span>
      <span className="sr-only">{t('switchPlace')}</span>
      <ChevronsUpDown aria-hidden className="size-4 shrink-0 text-muted" />
    </button>
  );

  return (
    <Popover.Root open={open} onOpenChange={toggle}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      {/* No portal: the drawer's scroll lock would keep a list outside it from scrolling. */}
      <Popover.Content
        aria-label={t('switchPlace')}
        align="start"
        sideOffset={4}
        collisionPadding={8}
        className={cn(floatingPanel, 'w-80')}
      >
        <DestinationList
          placeholder={t('findPlace')}
          search={search}
          onSearch={setSearch}
          groups={[...places, { items: actions }]}
          currentHref={current.href}
          onLeave={() => setOpen(false)}
        />
      </Popover.Content>
    </Popover.Root>
  );
}
