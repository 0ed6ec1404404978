'use client';

import { Check, Ellipsis } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { DropdownMenu as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { Button } from './button';
import { cn } from './cn';
import { floatingPanel } from './floating';
import { Link } from './link';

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

  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>
        {trigger ?? (
          <Button
            variant="ghost"
            aria-label={label ?? t('moreActions')}
            icon={<Ellipsis />}
            className="w-8 px-0"
          />
        )}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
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
    </Radix.Root>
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
  return <Radix.Separator className="-mx-1 my-1 h-px bg-line" />;
}

type ChoicesProps = {
  label: string;
  value: string | undefined;
  onChange: (value: string) => void;
  options: readonly { value: string; label: string; icon?: ReactNode; lang?: string }[];
};

export function MenuChoices({ label, value, onChange, options }: ChoicesProps) {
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
