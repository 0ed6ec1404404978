'use client';

import { Tooltip as Radix } from 'radix-ui';
import { type FocusEvent, type ReactElement, type ReactNode, useState } from 'react';

/** Other props are those of a trigger around it, and go to the child. */
type Props = { content: ReactNode; children: ReactElement; suppressed?: boolean };

/** Focus that returns from a dialog or menu opens no tooltip, which would take the next Escape. */
function ignoreReturningFocus(event: FocusEvent) {
  if (!event.relatedTarget || !event.target.matches(':focus-visible')) event.preventDefault();
}

export function Tooltip({ content, children, suppressed = false, ...outer }: Props) {
  const [open, setOpen] = useState(false);
  if (open && suppressed) setOpen(false);

  return (
    <Radix.Provider delayDuration={300} skipDelayDuration={0}>
      <Radix.Root open={open} onOpenChange={setOpen}>
        <Radix.Trigger asChild {...outer} onFocus={ignoreReturningFocus}>
          {children}
        </Radix.Trigger>
        <Radix.Portal>
          <Radix.Content
            sideOffset={6}
            collisionPadding={8}
            className="z-60 max-w-72 animate-fade rounded-md bg-ink px-2 py-1 text-surface text-xs"
          >
            {content}
          </Radix.Content>
        </Radix.Portal>
      </Radix.Root>
    </Radix.Provider>
  );
}
