import english from './en/reasons.json';
import type { Locale } from './locales';
import chinese from './zh-CN/reasons.json';

type Reason = keyof typeof english;

const sentences: Record<Locale, Record<Reason, string>> = { en: english, 'zh-CN': chinese };

const reasonOf = new Map(
  Object.values(sentences).flatMap((language) =>
    Object.entries(language).map(([reason, sentence]) => [sentence, reason as Reason]),
  ),
);

/**
 * A rejection is stored as its reviewer read it, with each ticked reason on a line of its own. This
 * gives the built-in ones in the reader's language, and leaves every other line as it is.
 */
export function translateReasons(answer: string, locale: Locale): string {
  return answer.replace(/^.+$/gm, (line) => {
    const reason = reasonOf.get(line);
    return reason ? sentences[locale][reason] : line;
  });
}
