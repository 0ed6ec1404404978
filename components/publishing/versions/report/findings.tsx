import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Card } from '@/components/ui/card';
import { SearchInput } from '@/components/ui/search-input';
import type { Finding, Severity } from '@/toolchain/report';
import { FindingFix } from './finding-fix';
import { type FindingGroup, groupFindings } from './group-findings';
import { ShortList } from './short-list';
import { useFindingText } from './use-finding-text';

const severities: Severity[] = ['error', 'warning', 'info'];

export const severityIcons = {
  error: <CircleAlert aria-hidden className="size-4 text-danger" />,
  warning: <TriangleAlert aria-hidden className="size-4 text-warning" />,
  info: <Info aria-hidden className="size-4 text-info" />,
};

const shownAtFirst = 8;

export function Findings({ appid, findings }: { appid: string; findings: readonly Finding[] }) {
  const t = useTranslations('versions.findings');
  const textOf = useFindingText();
  const [search, setSearch] = useState('');

  if (findings.length === 0) return <Card title={t('title')} description={t('none')} />;

  const wanted = search.trim().toLowerCase();

  function matches(finding: Finding) {
    const texts = [textOf(finding, 'message'), finding.rule, placeOf(finding), finding.excerpt];
    return texts.some((text) => text?.toLowerCase().includes(wanted));
  }

  const groups = groupFindings(findings)
    .map((group) => (wanted ? { ...group, findings: group.findings.filter(matches) } : group))
    .filter((group) => group.findings.length > 0);

  return (
    <Card
      flush
      title={t('title')}
      actions={
        findings.length > shownAtFirst && (
          <SearchInput label={t('search')} value={search} onSearch={setSearch} className="w-60" />
        )
      }
    >
      <div className="divide-y">
        {severities.map((severity) => (
          <SeveritySection
            key={severity}
            appid={appid}
            severity={severity}
            groups={groups.filter(({ first }) => first.severity === severity)}
          />
        ))}
        {groups.length === 0 && <p className="p-5 text-muted">{t('noMatch')}</p>}
      </div>
    </Card>
  );
}

type SectionProps = { appid: string; severity: Severity; groups: FindingGroup[] };

function SeveritySection({ appid, severity, groups }: SectionProps) {
  const t = useTranslations('versions.findings');
  const count = groups.reduce((sum, group) => sum + group.findings.length, 0);

  if (count === 0) return null;

  return (
    <div>
      <div className="flex flex-wrap items-center gap-x-2 border-b bg-canvas px-4 py-2 text-compact sm:px-5">
        {severityIcons[severity]}
        <h3 className="font-semibold">{t(`counts.${severity}`, { count })}</h3>
        <p className="text-muted">{t(`meanings.${severity}`)}</p>
      </div>
      <ShortList
        items={groups}
        limit={shownAtFirst}
        className="divide-y"
        buttonClassName="mx-4 mb-3 sm:mx-5"
      >
        {(group) => <Problem key={group.key} appid={appid} group={group} />}
      </ShortList>
    </div>
  );
}

function Problem({ appid, group }: { appid: string; group: FindingGroup }) {
  const { first, findings, overflow } = group;
  const t = useTranslations('versions.findings');
  const textOf = useFindingText();
  const placed = findings.filter(({ file }) => file);

  return (
    <li className="wrap-anywhere grid grid-cols-1 gap-2 px-4 py-3.5 text-compact sm:px-5">
      <div className="flex flex-wrap items-baseline justify-between gap-x-4">
        <p className="min-w-0 flex-1 basis-64 font-medium text-sm">{textOf(first, 'message')}</p>
        <code className="text-muted text-xs">{first.rule}</code>
      </div>

      {placed.length > 0 && (
        <ShortList items={placed} limit={3} className="divide-y rounded-lg border bg-canvas">
          {(finding, index) => (
            <li key={index} className="px-3 py-1.5 font-mono text-xs/5">
              <p className="text-muted">{placeOf(finding)}</p>
              {finding.excerpt && <code className="whitespace-pre-wrap">{finding.excerpt}</code>}
            </li>
          )}
        </ShortList>
      )}

      {overflow && <p className="text-muted">{textOf(overflow, 'message')}</p>}
      <p className="text-muted">
        <span className="mr-1.5 font-medium text-ink">{t('fix')}</span>
        <FindingFix appid={appid} finding={first} />
      </p>
    </li>
  );
}

function placeOf({ file, line }: Finding): string | null {
  return file && line ? `${file}:${line}` : file;
}
