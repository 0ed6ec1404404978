'use client';

import { Slot } from 'radix-ui';
import { type ReactElement, type ReactNode, useRef, useState } from 'react';
import { StandIn } from './stand-in';
import { type Primitives, usePrimitives } from './use-primitives';

type Kind = Exclude<keyof Primitives, 'Tooltip'>;

export type OverlayProps = {
  /** The button that opens it. Without one, pass `open` and `onOpenChange`. */
  trigger?: ReactElement;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
};

type Props<Own extends Kind> = OverlayProps & {
  kind: Own;
  /** What goes inside the kind's Radix root. */
  children: (Radix: Primitives[Own]) => ReactNode;
};

/** A dialog, menu or popover. Until it first opens, it is only its trigger. */
export function Overlay<Own extends Kind>({ kind, trigger, children, ...given }: Props<Own>) {
  const button = useRef<HTMLElement>(null);
  const [ownOpen, setOwnOpen] = useState(false);
  const open = given.open ?? ownOpen;

  const primitives = usePrimitives(open);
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
          {children(primitives[kind])}
        </Radix.Root>
      )}
    </>
  );
}
