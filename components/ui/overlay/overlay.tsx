'use client';

import { useTranslations } from 'next-intl';
import { Slot } from 'radix-ui';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { StandIn } from './stand-in';
import { type Primitives, usePrimitives } from './use-primitives';

type Kind = 'Dialog' | 'DropdownMenu' | 'Popover';

export type OverlayProps = {
  /** The button that opens it. Without one, pass `open` and `onOpenChange`. */
  trigger?: ReactElement;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
};

type Props<Own extends Kind> = OverlayProps & {
  kind: Own;
  /** What goes inside the kind's Radix root. */
  children: (Radix: Primitives[Own], all: Primitives) => ReactNode;
};

/** What is typed for an overlay that is still on its way must not reach the page behind it. */
function useHeldKeys(isHolding: boolean) {
  useEffect(() => {
    if (!isHolding) return;

    function hold(event: KeyboardEvent) {
      if (event.ctrlKey || event.metaKey || event.key === 'Escape') return;
      event.preventDefault();
      event.stopPropagation();
    }

    window.addEventListener('keydown', hold, true);
    return () => window.removeEventListener('keydown', hold, true);
  }, [isHolding]);
}

/** A dialog, menu or popover. Until it first opens, it is only its trigger. */
export function Overlay<Own extends Kind>({ kind, trigger, children, ...given }: Props<Own>) {
  const t = useTranslations('ui.failure');
  const button = useRef<HTMLElement>(null);
  const [ownOpen, setOwnOpen] = useState(false);
  const open = given.open ?? ownOpen;

  const primitives = usePrimitives(open, () => {
    setOpen(false);
    // A toast's code could not load either.
    alert(t('network'));
  });
  useHeldKeys(open && !primitives);

  const Radix: Primitives[Kind] | undefined = primitives?.[kind];

  function setOpen(next: boolean) {
    setOwnOpen(next);
    given.onOpenChange?.(next);
  }

  return (
    <>
      {trigger && (
        <Slot.Root
          ref={button}
          aria-haspopup={kind === 'DropdownMenu' ? 'menu' : 'dialog'}
          aria-expanded={open}
          onClick={(event) => event.defaultPrevented || setOpen(!open)}
        >
          {trigger}
        </Slot.Root>
      )}
      {primitives && Radix && (
        <Radix.Root open={open} onOpenChange={setOpen} modal={kind === 'Dialog'}>
          {trigger && (
            <Radix.Trigger asChild>
              <StandIn element={button} />
            </Radix.Trigger>
          )}
          {children(primitives[kind], primitives)}
        </Radix.Root>
      )}
    </>
  );
}
