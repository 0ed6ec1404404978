'use client';

import { Popover, Slot } from 'radix-ui';
import { type ReactElement, useId, useState } from 'react';
import { cn } from './cn';
import { floatingPanel } from './floating';
import { Link } from './link';
import { Tooltip } from './tooltip';

export type Fix = { label: string; href: string };

type Props = { reason: string; fix?: Fix; children: ReactElement };

/** Makes a button explain itself instead of acting: on hover, on a press and to a screen reader. */
export function Unavailable({ reason, fix, children }: Props) {
  const id = useId();
  const [open, setOpen] = useState(false);

  const button = (
    <Tooltip content={reason} suppressed={open}>
      <Slot.Root aria-disabled aria-describedby={id}>
        {children}
      </Slot.Root>
    </Tooltip>
  );

  return (
    <>
      <Popover.Root open={open} onOpenChange={setOpen}>
        <Popover.Trigger asChild>{button}</Popover.Trigger>
        <Popover.Portal>
          <Popover.Content
            aria-labelledby={id}
            sideOffset={6}
            collisionPadding={8}
            className={cn(floatingPanel, 'grid w-72 justify-items-start gap-2 p-3 text-compact')}
            onOpenAutoFocus={(event) => {
              // Radix passes over links when it looks for something to focus.
              const link = (event.currentTarget as HTMLElement).querySelector('a');
              if (!link) return;
              event.preventDefault();
              link.focus();
            }}
          >
            <p>{reason}</p>
            {fix && (
              <Link href={fix.href} className="link" onClick={() => setOpen(false)}>
                {fix.label}
              </Link>
            )}
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
      <span id={id} hidden>
        {reason}
      </span>
    </>
  );
}
