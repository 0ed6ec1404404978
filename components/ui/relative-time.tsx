'use client';

import { useFormatter, useTranslations } from 'next-intl';
import { useEffect, useState } from 'react';
import { useHydrated } from './use-hydrated';

type Props = { value: Date | string | number; className?: string };

const minute = 60_000;
const exact = { dateStyle: 'medium', timeStyle: 'long' } as const;

/** "5 minutes ago", kept current, with the exact time in the viewer's zone on hover. */
export function RelativeTime({ value, upcoming, className }: Props & { upcoming?: boolean }) {
  const t = useTranslations('ui');
  const format = useFormatter();
  const [, setTicks] = useState(0);

  useEffect(() => {
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), minute / 2);
    return () => clearInterval(timer);
  }, []);

  const date = new Date(value);
  const now = Date.now();
  const isNow = Math.abs(now - date.getTime()) < minute;

  return (
    <Time date={date} className={className}>
      {isNow ? t(upcoming ? 'soon' : 'justNow') : format.relativeTime(date, now)}
    </Time>
  );
}

/** A date and time in the viewer's zone. */
export function DateTime({ value, dateOnly, className }: Props & { dateOnly?: boolean }) {
  const format = useFormatter();
  const date = new Date(value);

  return (
    <Time date={date} className={className}>
      {format.dateTime(date, { dateStyle: 'medium', timeStyle: dateOnly ? undefined : 'short' })}
    </Time>
  );
}

function Time({ date, className, children }: { date: Date; className?: string; children: string }) {
  const format = useFormatter();
  const hydrated = useHydrated();

  // The server's clock and locale data differ from the browser's. Hydration keeps the server's
  // text, and the change of key then replaces it.
  return (
    <time
      key={String(hydrated)}
      dateTime={date.toISOString()}
      title={format.dateTime(date, exact)}
      className={className}
      suppressHydrationWarning
    >
      {children}
    </time>
  );
}
