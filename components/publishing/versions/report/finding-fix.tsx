import { useTranslations } from 'next-intl';
import { Link } from '@/components/ui/link';
import { paths } from '@/server/core/console-paths';
import type { Finding } from '@/toolchain/report';
import { useFindingText } from './use-finding-text';

/** The findings that are fixed on a page of the console, and not in the code. */
const fixPages: Record<string, 'domains' | 'apis' | 'plugins' | undefined> = {
  hostNamed: 'domains',
  hostNotListed: 'domains',
  requestNotListed: 'domains',
  apiNotGranted: 'apis',
  callNotGranted: 'apis',
  pluginNotGranted: 'plugins',
};

export function FindingFix({ appid, finding }: { appid: string; finding: Finding }) {
  const t = useTranslations('versions.findings.open');
  const textOf = useFindingText();
  const page = fixPages[finding.code];

  return (
    <>
      {textOf(finding, 'fix')}{' '}
      {page && (
        <Link
          href={page === 'plugins' ? paths.programPlugins(appid) : paths.development(appid, page)}
          className="link"
        >
          {t(page)}
        </Link>
      )}
    </>
  );
}
