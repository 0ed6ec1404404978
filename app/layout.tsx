import type { Metadata } from 'next';
import { headers } from 'next/headers';
import { getLocale, getMessages, getTimeZone } from 'next-intl/server';
import { ThemeProvider } from 'next-themes';
import { NuqsAdapter } from 'nuqs/adapters/next/app';
import type { ReactNode } from 'react';
import { I18nProvider } from '@/components/i18n/provider';
import { TrpcProvider } from '@/components/trpc/client';
import { Toaster } from '@/components/ui/toaster';
import { browserMessages } from '@/messages/browser';
import { nonceHeader } from '@/server/console-paths';
import './globals.css';

export const metadata: Metadata = {
  title: { default: 'Atrium', template: '%s · Atrium' },
  robots: { index: false },
};

export default async function RootLayout({ children }: { children: ReactNode }) {
  const locale = await getLocale();
  const messages = JSON.stringify(browserMessages(await getMessages()));
  const timeZone = await getTimeZone();
  const nonce = (await headers()).get(nonceHeader) ?? undefined;

  return (
    // next-themes sets the theme's class on this element before React hydrates it.
    <html lang={locale} suppressHydrationWarning>
      <body>
        <I18nProvider locale={locale} messages={messages} timeZone={timeZone}>
          <ThemeProvider attribute="class" disableTransitionOnChange nonce={nonce}>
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
