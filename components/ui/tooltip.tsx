'use client';

import { Slot } from 'radix-ui';
import {
  type FocusEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
  useId,
  useRef,
  useState,
} from 'react';
import { StandIn } from './overlay/stand-in';
import { usePrimitives } from './overlay/use-primitives';

const hoverDelayMs = 300;

let lowerLatest: (() => void) | undefined;

/** Other props are those of a trigger around it, and go to the child. */
type Props = { content: ReactNode; children: ReactElement; suppressed?: boolean };

export function Tooltip({ content, children, suppressed = false, ...outer }: Props) {
  const id = useId();
  const element = useRef<HTMLElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [isRaised, setRaised] = useState(false);

  const open = isRaised && !suppressed;
  const Radix = usePrimitives(open)?.Tooltip;

  function raise() {
    lowerLatest?.();
    lowerLatest = () => setRaised(false);
    setRaised(true);
  }

  function lower() {
    clearTimeout(timer.current);
    setRaised(false);
  }

  function onPointerMove({ pointerType }: PointerEvent) {
    if (pointerType !== 'touch') timer.current ??= setTimeout(raise, hoverDelayMs);
  }

  function onPointerLeave() {
    // One that shows is closed by Radix, which lets the pointer move onto it.
    if (!open || !Radix) lower();
    timer.current = undefined;
  }

  /** Focus that a dialog or menu hands over must not raise it, or it would take the next Escape. */
  function onFocus({ relatedTarget, target }: FocusEvent) {
    if (relatedTarget && target.matches(':focus-visible')) raise();
  }

  return (
    <>
      <Slot.Root {...outer}>
        <Slot.Root
          ref={element}
          aria-describedby={open && Radix ? id : undefined}
          {...{ onPointerMove, onPointerLeave, onFocus }}
          {...{ onPointerDown: lower, onClick: lower, onBlur: lower }}
        >
          {children}
        </Slot.Root>
      </Slot.Root>
      {Radix && (
        <Radix.Provider>
          <Radix.Root open={open} onOpenChange={setRaised}>
            <Radix.Trigger asChild>
              <StandIn element={element} />
            </Radix.Trigger>
            <Radix.Portal>
              <Radix.Content
                id={id}
                sideOffset={6}
                collisionPadding={8}
                className="z-60 max-w-72 animate-fade rounded-md bg-ink px-2 py-1 text-surface text-xs"
              >
                {content}
              </Radix.Content>
            </Radix.Portal>
          </Radix.Root>
        </Radix.Provider>
      )}
    </>
  );
}
