import { useTranslations } from 'next-intl';
import type { Messages } from '@/messages/catalogues';
import type { Finding } from '@/toolchain/report';

type Part = 'message' | 'fix';

/** A finding in the viewer's language, or as it was stored if the catalogue has since changed. */
export function useFindingText(): (finding: Finding, part: Part) => string {
  const t = useTranslations('findings');

  return (finding, part) => {
    const key = `${finding.code as keyof Messages['findings']}.${part}` as const;
    if (!t.has(key)) return finding[part];

    // next-intl answers with the key when an argument is missing.
    const text = t(key, finding.params);
    return text === `findings.${key}` ? finding[part] : text;
  };
}
