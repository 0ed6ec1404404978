'use client';

import { Search } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useEffect, useEffectEvent, useState } from 'react';
import { cn } from '../cn';
import { dialogOverlay } from '../dialog';
import { floatingPanel } from '../floating';
import { Overlay } from '../overlay/overlay';
import { useErrorMessage } from '../use-error-message';
import { useHydrated } from '../use-hydrated';
import { useReturnFocus } from '../use-return-focus';
import { type Destination, type DestinationGroup, filterDestinations } from './destinations';

type Props = {
  /** Filtered here as the viewer types. */
  pages: readonly Destination[];
  /** Gets the trimmed text after a pause in typing; answer through `results`. */
  onSearch?: (search: string) => void;
  results?: readonly DestinationGroup[];
  loading?: boolean;
  error?: unknown;
};

/** The top bar's search button, and the palette that it and Ctrl/Cmd-K open. */
export function CommandPalette({ pages, onSearch, results = [], loading, error }: Props) {
  const t = useTranslations('ui.shell');
  const errorMessage = useErrorMessage();
  const focus = useReturnFocus(true);
  const isApple = useHydrated() && /Mac|iPhone|iPad/.test(navigator.userAgent);
  const [open, setOpen] = useState(false);
  const [search, setSearch] = useState('');
  const [reported, setReported] = useState('');
  const text = search.trim();

  function toggle(next: boolean) {
    setOpen(next);
    setSearch('');
  }

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (!(event.metaKey || event.ctrlKey) || event.key.toLowerCase() !== 'k') return;
    event.preventDefault();

    // It leads away, and another dialog may hold input or a secret that is shown once.
    if (open || !document.querySelector('[role=dialog]')) toggle(!open);
  });

  const report = useEffectEvent((settled: string) => {
    setReported(settled);
    onSearch?.(settled);
  });

  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  }, []);

  useEffect(() => {
    const timer = setTimeout(() => report(text), 150);
    return () => clearTimeout(timer);
  }, [text]);

  const matchingPages = filterDestinations([{ label: t('pages'), items: pages }], text);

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
    <Overlay kind="Dialog" trigger={trigger} open={open} onOpenChange={toggle}>
      {(Dialog, { DestinationList }) => (
        <Dialog.Portal>
          <Dialog.Overlay className={dialogOverlay} />
          <Dialog.Content
            aria-describedby={undefined}
            onOpenAutoFocus={focus.remember}
            onCloseAutoFocus={focus.restore}
            className={cn(floatingPanel, 'fixed inset-x-0 top-[12vh] mx-auto w-xl')}
          >
            <Dialog.Title className="sr-only">{t('search')}</Dialog.Title>
            <DestinationList
              placeholder={t('searchHint')}
              search={search}
              onSearch={setSearch}
              groups={text ? [...matchingPages, ...results] : matchingPages}
              loading={!!text && !!onSearch && (loading || reported !== text)}
              error={text && error ? errorMessage(error) : undefined}
              onLeave={() => setOpen(false)}
            />
          </Dialog.Content>
        </Dialog.Portal>
      )}
    </Overlay>
  );
}
