'use client';

import { NextIntlClientProvider } from 'next-intl';
import { type ReactNode, startTransition, useEffect, useState } from 'react';
import { savePreference } from '@/components/ui/preference-cookie';
import type { Locale } from '@/messages/locales';
import { pickTimeZone, timeZoneCookie } from './time-zone';
import { useBrowserMessages } from './use-browser-messages';

type Props = {
  locale: Locale;
  messagesUrl: string;
  /** The zone that the server rendered with: the viewer's last known one, or UTC on a first visit. */
  timeZone: string;
  children: ReactNode;
};

/** Hydrates in the server's time zone, then moves to the browser's and tells the server of it. */
export function I18nProvider({ locale, messagesUrl, timeZone: rendered, children }: Props) {
  const messages = useBrowserMessages(locale, messagesUrl);
  const [timeZone, setTimeZone] = useState(rendered);

  useEffect(() => {
    const own = pickTimeZone(Intl.DateTimeFormat().resolvedOptions().timeZone);
    savePreference(timeZoneCookie, own);
    startTransition(() => setTimeZone(own));
  }, []);

  return (
    <NextIntlClientProvider locale={locale} messages={messages} timeZone={timeZone}>
      {children}
    </NextIntlClientProvider>
  );
}
