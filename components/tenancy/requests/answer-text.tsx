import { useLocale } from 'next-intl';
import { translateReasons } from '@/messages/translate-reasons';

/** What a request was answered with. Its ticked reasons are in the reader's language. */
export function AnswerText({ text }: { text: string | null }) {
  return translateReasons(text ?? '', useLocale());
}
