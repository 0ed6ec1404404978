export const locales = ['en', 'zh-CN'] as const;
export type Locale = (typeof locales)[number];

export const localeCookie = 'atrium-locale';

/** The person's own choice if they made one, else the first language of their browser that we have. */
export function pickLocale(
  cookieValue: string | null | undefined,
  acceptLanguage: string | null | undefined,
): Locale {
  const chosen = locales.find((locale) => locale === cookieValue);
  if (chosen) return chosen;

  for (const range of (acceptLanguage ?? '').toLowerCase().split(',')) {
    const language = range.trim().split(/[-;]/)[0];
    if (language === 'zh') return 'zh-CN';
    if (language === 'en') return 'en';
  }
  return 'en';
}
