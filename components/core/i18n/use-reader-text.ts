import { useLocale } from 'next-intl';
import type { Locale } from '@/messages/locales';

/** Picks the reader's language from a text that the server gives in all of them. */
export function useReaderText() {
  const locale = useLocale() as Locale;

  return (text: Record<Locale, string>) => text[locale];
}
