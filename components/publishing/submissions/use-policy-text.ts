import { useTranslations } from 'next-intl';
import { builtInChecklist, builtInReasons } from '@/server/publishing/submissions/vocabulary';

/** Between a checklist item or a rejection reason as it is stored and as it is read. */
export function usePolicyText() {
  const t = useTranslations();
  const builtIn = [
    ...builtInChecklist.map((line) => ({ line, text: t(`submissions.builtIn.${line}`) })),
    ...builtInReasons.map((line) => ({ line, text: t(`reasons.${line}`) })),
  ];

  return {
    textOf: (line: string) => builtIn.find((known) => known.line === line)?.text ?? line,
    lineOf: (text: string) => builtIn.find((known) => known.text === text)?.line ?? text,
  };
}
