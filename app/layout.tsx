import latinFont from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url';
import type { Metadata } from 'next';
import { headers } from 'next/headers';
import { getLocale, getTimeZone } from 'next-intl/server';
import { ThemeProvider } from 'next-themes';
import { NuqsAdapter } from 'nuqs/adapters/next/app';
import type { ReactNode } from 'react';
import { preload } from 'react-dom';
import { compiledMessages } from '@/components/core/i18n/compiled-messages';
import { I18nProvider } from '@/components/core/i18n/provider';
import { TrpcProvider } from '@/components/entry/trpc-provider';
import { Toaster } from '@/components/ui/toaster';
import { nonceHeader } from '@/server/core/console-paths';
// Loaded here, the buttons and links that it brings are shared, and not copied into each error page.
import '@/components/ui/page-problems';
import './globals.css';

export const metadata: Metadata = {
  title: { default: 'Atrium', template: '%s · Atrium' },
  robots: { index: false },
};

export default async function RootLayout({ children }: { children: ReactNode }) {
  const locale = await getLocale();
  const messagesUrl = `/api/messages/${locale}?v=${compiledMessages(locale).version}`;
  const timeZone = await getTimeZone();
  const nonce = (await headers()).get(nonceHeader) ?? undefined;

  // Found only through the style sheet, it would come after the page was laid out in another font.
  preload(latinFont, { as: 'font', type: 'font/woff2', crossOrigin: '' });
  preload(messagesUrl, { as: 'fetch', crossOrigin: '' });

  return (
    // next-themes sets the theme's class on this element before React hydrates it.
    <html lang={locale} suppressHydrationWarning>
      <body>
        <I18nProvider locale={locale} messagesUrl={messagesUrl} timeZone={timeZone}>
          <ThemeProvider attribute="class" nonce={nonce}>
            <NuqsAdapter>
              <TrpcProvider>{children}</TrpcProvider>
            </NuqsAdapter>
            <Toaster />
          </ThemeProvider>
        </I18nProvider>
      </body>
    </html>
  );
}
