import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { ShortList } from '@/components/publishing/versions/report/short-list';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import type { Tone } from '@/components/ui/tone';
import { useBench } from './use-bench';

type Line = { name: string; detail: ReactNode; verdict: string; tone: Tone };

function Lines({ title, lines }: { title: string; lines: Line[] }) {
  const t = useTranslations('workbench.run');
  const worstFirst = lines.toSorted(
    (a, b) => Number(a.tone === 'success') - Number(b.tone === 'success'),
  );

  return (
    <div className="px-4 py-3 text-compact sm:px-5">
      <h3 className="font-medium">{title}</h3>
      {lines.length === 0 && <p className="text-muted">{t('none')}</p>}
      <ShortList items={worstFirst} limit={6}>
        {({ name, detail, verdict, tone }) => (
          <li
            key={name + verdict}
            className="wrap-anywhere flex items-start justify-between gap-3 py-1"
          >
            <span className="min-w-0">
              <code className="mr-2 text-xs">{name}</code>
              <span className="text-muted text-xs">{detail}</span>
            </span>
            <Badge tone={tone}>{verdict}</Badge>
          </li>
        )}
      </ShortList>
    </div>
  );
}

/** All that the run saw, lawful or not. */
export function RunCard() {
  const t = useTranslations('workbench.run');
  const { report } = useBench().comparison.evidence;
  if (!report) return null;

  const where = ({ page, named }: { page: string; named: boolean }) =>
    named ? page : `${page} · ${t('unnamed')}`;
  const gap = report.checks.find(({ name }) => name === 'libraries')?.gap;
  const wereLookedUp = !gap || gap.code === 'version_unknown';

  const calls = report.calls.map(
    (call): Line => ({
      name: call.api,
      detail: where(call),
      verdict: t(`verdicts.${call.verdict}`),
      tone: call.verdict === 'allowed' ? 'success' : 'danger',
    }),
  );

  const hosts = report.hosts.map(
    (host): Line => ({
      name: host.url,
      detail: where(host),
      verdict: t(`verdicts.${host.verdict}`),
      tone: host.verdict === 'listed' ? 'success' : 'warning',
    }),
  );

  const libraries = report.libraries.map(({ name, version, file, advisories }): Line => {
    const isKnown = advisories.length > 0 || (wereLookedUp && version !== null);
    const links = advisories.map(({ id, url }) => (
      <a
        key={id}
        href={url ?? undefined}
        target="_blank"
        rel="noreferrer"
        className={url ? 'link mr-2 inline-block leading-6' : 'mr-2'}
      >
        {id}
      </a>
    ));

    return {
      name: version ? `${name}@${version}` : name,
      detail: links.length > 0 ? links : file,
      verdict: isKnown ? t('advisories', { count: advisories.length }) : t('notChecked'),
      tone: advisories.length > 0 ? 'danger' : isKnown ? 'success' : 'neutral',
    };
  });

  return (
    <Card flush title={t('title')} description={t('description')}>
      <div className="divide-y">
        {report.confinement && <Lines title={t('calls')} lines={calls} />}
        {report.confinement && <Lines title={t('hosts')} lines={hosts} />}
        {(libraries.length > 0 || !gap) && <Lines title={t('libraries')} lines={libraries} />}
      </div>
    </Card>
  );
}
