import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';

type Props = {
  bars: ReactNode;
  /** A notice across the top of every page. */
  banner?: ReactNode;
  children: ReactNode;
};

export function AppShell({ bars, banner, children }: Props) {
  const t = useTranslations('ui.shell');

  return (
    <div className="min-h-dvh lg:pl-60">
      <a
        href="#content"
        className="fixed top-2 left-2 z-60 not-focus:-translate-y-16 rounded-lg bg-accent-solid px-3 py-2 font-medium text-white"
      >
        {t('skip')}
      </a>

      {bars}

      <main
        id="content"
        tabIndex={-1}
        className="mx-auto flex max-w-7xl flex-col gap-6 px-4 pt-6 pb-16 outline-none sm:px-8 sm:pt-8"
      >
        {banner}
        {children}
      </main>
    </div>
  );
}
