'use client';

import { useTranslations } from 'next-intl';
import { useTheme } from 'next-themes';
import { type CSSProperties, useEffect } from 'react';
import { Toaster as Sonner, toast } from 'sonner';
import { toastEvent, waitingToasts } from './toast';

const tokens = {
  '--normal-bg': 'var(--color-raised)',
  '--normal-border': 'var(--color-line-strong)',
  '--normal-text': 'var(--color-ink)',
  fontFamily: 'inherit',
} as CSSProperties;

export function ToastStack() {
  const t = useTranslations('ui');
  const { resolvedTheme } = useTheme();

  useEffect(() => {
    function showWaiting() {
      for (const { kind, message } of waitingToasts.splice(0)) toast[kind](message);
    }

    showWaiting();
    window.addEventListener(toastEvent, showWaiting);
    return () => window.removeEventListener(toastEvent, showWaiting);
  }, []);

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
