'use client';

import { NextIntlClientProvider } from 'next-intl';
import { type ReactNode, startTransition, useEffect, useMemo, useState } from 'react';
import type { BrowserMessages } from '@/messages/browser';
import type { Locale } from '@/messages/locales';
import { savePreference } from './preference-cookie';
import { pickTimeZone, timeZoneCookie } from './time-zone';

type Props = {
  locale: Locale;
  /** As JSON, which React passes to the browser far faster than thousands of small objects. */
  messages: string;
  /** The zone that the server rendered with: the viewer's last known one, or UTC on a first visit. */
  timeZone: string;
  children: ReactNode;
};

/** Hydrates in the server's time zone, then moves to the browser's and tells the server of it. */
export function I18nProvider({ locale, messages: json, timeZone: rendered, children }: Props) {
  const messages = useMemo((): BrowserMessages => JSON.parse(json), [json]);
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
