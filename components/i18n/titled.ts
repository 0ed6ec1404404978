import { getTranslations } from 'next-intl/server';

type Translate = Awaited<ReturnType<typeof getTranslations<never>>>;

/** A page's `generateMetadata`, for a title in the reader's language. */
export function titled(pick: (t: Translate) => string) {
  return async () => ({ title: pick(await getTranslations()) });
}
