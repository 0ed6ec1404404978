'use client';

import { Tooltip as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

type Props = { content: ReactNode; children: ReactElement; suppressed?: boolean };

export function Tooltip({ content, children, suppressed = false }: Props) {
  return (
    <Radix.Provider delayDuration={300}>
      <Radix.Root>
        <Radix.Trigger
          asChild
          onFocus={(event) => {
            // Focus that a dialog or menu hands over must not raise a tooltip, which would take the next Escape.
            const fromElsewhere = !event.relatedTarget || !event.target.matches(':focus-visible');
            if (fromElsewhere) event.preventDefault();
          }}
        >
          {children}
        </Radix.Trigger>
        {!suppressed && (
          <Radix.Portal>
            <Radix.Content
              sideOffset={6}
              collisionPadding={8}
              className="z-60 max-w-72 animate-fade rounded-md bg-ink px-2 py-1 text-surface text-xs"
            >
              {content}
            </Radix.Content>
          </Radix.Portal>
        )}
      </Radix.Root>
    </Radix.Provider>
  );
}
