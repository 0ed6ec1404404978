'use client';

import { useTranslations } from 'next-intl';
import { useTheme } from 'next-themes';
import type { CSSProperties } from 'react';
import { Toaster as Sonner } from 'sonner';

const tokens = {
  '--normal-bg': 'var(--color-raised)',
  '--normal-border': 'var(--color-line-strong)',
  '--normal-text': 'var(--color-ink)',
  fontFamily: 'inherit',
} as CSSProperties;

/** Mounted once by the root layout. Raise a toast with `toast` from sonner. */
export function Toaster() {
  const t = useTranslations('ui');
  const { resolvedTheme } = useTheme();

  return (
    <Sonner
      theme={resolvedTheme === 'dark' ? 'dark' : 'light'}
      containerAriaLabel={t('notifications')}
      style={tokens}
      // An open dialog turns pointer events off for the rest of the page.
      className="pointer-events-auto"
      toastOptions={{
        classNames: {
          icon: 'in-data-[type=error]:text-danger in-data-[type=success]:text-success',
        },
      }}
    />
  );
}
