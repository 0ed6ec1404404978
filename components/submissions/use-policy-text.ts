import { useTranslations } from 'next-intl';
import { builtInChecklist, builtInReasons } from '@/server/submissions/vocabulary';

const builtIn = [...builtInChecklist, ...builtInReasons];

/** Between a checklist item or a rejection reason as it is stored and as it is read. */
export function usePolicyText() {
  const t = useTranslations('submissions.builtIn');

  function textOf(line: string): string {
    const name = builtIn.find((known) => known === line);
    return name ? t(name) : line;
  }

  return { textOf, lineOf: (text: string) => builtIn.find((name) => t(name) === text) ?? text };
}
