import { NextIntlClientProvider, useLocale } from 'next-intl';
import type { ReactNode } from 'react';

/** Shows the times within in this zone, and not in the viewer's. The page must name it. */
export function InTimeZone({ zone, children }: { zone: string | undefined; children: ReactNode }) {
  return (
    <NextIntlClientProvider locale={useLocale()} timeZone={zone}>
      {children}
    </NextIntlClientProvider>
  );
}
