'use client';

import { Check, Ellipsis } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Slot } from 'radix-ui';
import {
  type FocusEvent,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useId,
  useRef,
  useState,
} from 'react';
import { Button } from './button';
import { cn } from './cn';
import { floatingPanel } from './floating';
import { Link } from './link';
import { Overlay } from './overlay/overlay';
import { openPrimitives } from './overlay/use-primitives';

const row =
  'flex min-h-8 cursor-pointer select-none items-center gap-2.5 rounded-md px-2 py-1.5 text-compact -outline-offset-2 data-highlighted:bg-selected [&>svg]:size-4 [&>svg]:shrink-0 [&>svg]:opacity-70';

type MenuProps = {
  /** Defaults to a "…" button named by `label`. */
  trigger?: ReactElement;
  label?: string;
  align?: 'start' | 'end';
  side?: 'top' | 'bottom';
  children: ReactNode;
};

export function DropdownMenu({ trigger, label, align = 'end', side, children }: MenuProps) {
  const t = useTranslations('ui');
  const id = useId();
  const [open, setOpen] = useState(false);
  const wantsFirstItem = useRef(false);

  function openByKey(event: KeyboardEvent) {
    if (!['Enter', ' ', 'ArrowDown'].includes(event.key)) return;

    event.preventDefault();
    wantsFirstItem.current = true;
    setOpen(true);
  }

  /** Radix would do so itself, had it been there to hear the key. */
  function passFocusOn({ currentTarget }: FocusEvent) {
    if (!wantsFirstItem.current) return;

    wantsFirstItem.current = false;
    currentTarget.querySelector<HTMLElement>('[role^=menuitem]')?.focus();
  }

  const button = (
    <Slot.Root id={id} onKeyDown={openByKey}>
      {trigger ?? (
        <Button
          variant="ghost"
          aria-label={label ?? t('moreActions')}
          icon={<Ellipsis />}
          className="w-8 px-0"
        />
      )}
    </Slot.Root>
  );

  return (
    <Overlay kind="DropdownMenu" trigger={button} open={open} onOpenChange={setOpen}>
      {(Radix) => (
        <Radix.Portal>
          <Radix.Content
            aria-labelledby={id}
            onFocus={passFocusOn}
            onInteractOutside={(event) => {
              // The button's own click closes the menu.
              if (document.getElementById(id)?.contains(event.target as Node))
                event.preventDefault();
            }}
            align={align}
            side={side}
            sideOffset={6}
            collisionPadding={8}
            className={cn(
              floatingPanel,
              'max-h-(--radix-dropdown-menu-content-available-height) min-w-56 overflow-y-auto p-1',
            )}
          >
            {children}
          </Radix.Content>
        </Radix.Portal>
      )}
    </Overlay>
  );
}

type ItemProps = {
  icon?: ReactNode;
  href?: string;
  onSelect?: () => void;
  tone?: 'danger';
  /** Why the action cannot be taken now; shown under the label. */
  unavailable?: string | false | null;
  children: ReactNode;
};

export function MenuItem({ icon, href, onSelect, tone, unavailable, children }: ItemProps) {
  const Radix = openPrimitives().DropdownMenu;

  if (unavailable) {
    return (
      <Radix.Item
        aria-disabled
        onSelect={(event) => event.preventDefault()}
        className={cn(row, 'cursor-not-allowed text-muted')}
      >
        {icon}
        <span>
          {children}
          <span className="block max-w-56 text-xs">{unavailable}</span>
        </span>
      </Radix.Item>
    );
  }

  const content = (
    <>
      {icon}
      {children}
    </>
  );

  return (
    <Radix.Item asChild onSelect={onSelect} className={cn(row, tone === 'danger' && 'text-danger')}>
      {href ? <Link href={href}>{content}</Link> : <div>{content}</div>}
    </Radix.Item>
  );
}

export function MenuSeparator() {
  const Radix = openPrimitives().DropdownMenu;

  return <Radix.Separator className="-mx-1 my-1 h-px bg-line" />;
}

type ChoicesProps = {
  label: string;
  value: string | undefined;
  onChange: (value: string) => void;
  options: readonly { value: string; label: string; icon?: ReactNode; lang?: string }[];
};

export function MenuChoices({ label, value, onChange, options }: ChoicesProps) {
  const Radix = openPrimitives().DropdownMenu;

  return (
    <Radix.RadioGroup aria-label={label} value={value} onValueChange={onChange}>
      <Radix.Label className="px-2 py-1 font-medium text-muted text-xs">{label}</Radix.Label>
      {options.map((option) => (
        <Radix.RadioItem key={option.value} value={option.value} lang={option.lang} className={row}>
          {option.icon}
          {option.label}
          <Radix.ItemIndicator className="ml-auto">
            <Check aria-hidden className="size-4 text-accent" />
          </Radix.ItemIndicator>
        </Radix.RadioItem>
      ))}
    </Radix.RadioGroup>
  );
}
