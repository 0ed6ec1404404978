'use client';

import { Search } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Dialog } from 'radix-ui';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { cn } from '../cn';
import { dialogOverlay } from '../dialog';
import { floatingPanel } from '../floating';
import { useHydrated } from '../use-hydrated';
import { useReturnFocus } from '../use-return-focus';

type Props = {
  /** Renders the list, while the palette is open. */
  children: (close: () => void) => ReactNode;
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

    // Never over another dialog: leaving the page would lose its input, or a secret shown once.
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
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger asChild>{trigger}</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className={dialogOverlay} />
        <Dialog.Content
          aria-describedby={undefined}
          onOpenAutoFocus={focus.remember}
          onCloseAutoFocus={focus.restore}
          className={cn(floatingPanel, 'fixed inset-x-0 top-[12vh] mx-auto w-xl')}
        >
          <Dialog.Title className="sr-only">{t('search')}</Dialog.Title>
          {children(() => setOpen(false))}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
