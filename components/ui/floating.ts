/** The panel of a menu or popover. */
export const floatingPanel =
  'z-50 max-w-[calc(100vw-1rem)] animate-pop rounded-xl border border-line-strong bg-raised shadow-overlay outline-none';
