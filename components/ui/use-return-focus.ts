import { useRef } from 'react';

/** What opened the latest dialog, for a dialog that takes its place. */
let latestOpener: HTMLElement | null = null;

/**
 * Handlers that send focus back to whatever opened a dialog. Radix only does so for its own
 * trigger, and a dialog opened from a menu, a shortcut or another dialog has none.
 */
export function useReturnFocus(hasTrigger = false) {
  const candidates = useRef<(HTMLElement | null)[]>([]);

  return {
    remember() {
      const opener = findOpener();
      candidates.current = hasTrigger ? [opener] : [opener, latestOpener];
      if (opener && !opener.closest('[role=dialog]')) latestOpener = opener;
    },

    restore(event: Event) {
      // The action may have removed its own button, and then the page takes the focus.
      const page = document.querySelector('[role=dialog]') ? null : document.querySelector('main');
      const element = candidates.current.find((candidate) => candidate?.isConnected) ?? page;
      if (!element) return;

      event.preventDefault();
      element.focus({ preventScroll: element === page });
    },
  };
}

function findOpener(): HTMLElement | null {
  const focused = document.activeElement;
  if (!(focused instanceof HTMLElement) || focused === document.body) return null;

  const menuButton = focused.closest('[role=menu]')?.getAttribute('aria-labelledby');
  return menuButton ? document.getElementById(menuButton) : focused;
}
