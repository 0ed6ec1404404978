import { useTranslations } from 'next-intl';
import type { Messages } from '@/messages/catalogues';
import type { Finding } from '@/toolchain/report';

type Part = 'message' | 'fix';

/** How a compiled message shows an argument that it was not given. */
const missingArgument = /undefined|NaN/;

/** A finding in the viewer's language, or as it was stored if the catalogue has since changed. */
export function useFindingText(): (finding: Finding, part: Part) => string {
  const t = useTranslations('findings');

  return (finding, part) => {
    const key = `${finding.code as keyof Messages['findings']}.${part}` as const;
    if (!t.has(key)) return finding[part];

    const text = t(key, finding.params);
    return missingArgument.test(text) && !missingArgument.test(finding[part])
      ? finding[part]
      : text;
  };
}
