'use client';

import { Search } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { cn } from '../cn';
import { dialogOverlay } from '../dialog';
import { floatingPanel } from '../floating';
import { Overlay } from '../overlay/overlay';
import type { Primitives } from '../overlay/use-primitives';
import { useHydrated } from '../use-hydrated';
import { useReturnFocus } from '../use-return-focus';

type Props = {
  /** Its list, which is one of the parts that load with the overlays. */
  children: (loaded: Primitives, close: () => void) => ReactNode;
};

/** The top bar's search button, and the palette that it and Ctrl/Cmd-K open. */
export function CommandPalette({ children }: Props) {
  const t = useTranslations('ui.shell');
  const focus = useReturnFocus(true);
  const isApple = useHydrated() && /Mac|iPhone|iPad/.test(navigator.userAgent);
  const [open, setOpen] = useState(false);

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (!(event.metaKey || event.ctrlKey) || event.key.toLowerCase() !== 'k') return;
    event.preventDefault();

    // It leads away, and another dialog may hold input or a secret that is shown once.
    if (open || !document.querySelector('[role=dialog]')) setOpen(!open);
  });

  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  }, []);

  const trigger = (
    <button
      type="button"
      aria-keyshortcuts="Control+K Meta+K"
      className="flex h-8 w-72 min-w-0 items-center gap-2 rounded-lg border bg-canvas px-2.5 text-compact text-muted transition-colors hover:border-line-strong hover:text-ink"
    >
      <Search aria-hidden className="size-4 shrink-0" />
      {t('search')}
      <kbd
        aria-hidden
        className="ml-auto rounded-sm border bg-surface px-1 font-sans text-xs max-sm:hidden"
      >
        {isApple ? '⌘K' : 'Ctrl K'}
      </kbd>
    </button>
  );

  return (
    <Overlay kind="Dialog" trigger={trigger} open={open} onOpenChange={setOpen}>
      {(Dialog, loaded) => (
        <Dialog.Portal>
          <Dialog.Overlay className={dialogOverlay} />
          <Dialog.Content
            aria-describedby={undefined}
            onOpenAutoFocus={focus.remember}
            onCloseAutoFocus={focus.restore}
            className={cn(floatingPanel, 'fixed inset-x-0 top-[12vh] mx-auto w-xl')}
          >
            <Dialog.Title className="sr-only">{t('search')}</Dialog.Title>
            {children(loaded, () => setOpen(false))}
          </Dialog.Content>
        </Dialog.Portal>
      )}
    </Overlay>
  );
}
