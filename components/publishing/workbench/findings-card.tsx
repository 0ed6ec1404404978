import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { FindingFix } from '@/components/publishing/versions/report/finding-fix';
import { severityIcons } from '@/components/publishing/versions/report/findings';
import { ShortList } from '@/components/publishing/versions/report/short-list';
import { useFindingText } from '@/components/publishing/versions/report/use-finding-text';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { useAction } from '@/components/ui/use-action';
import { CodeLink } from './code/code-place';
import { Discussion, useThreadsAt } from './discussion';
import { type Comparison, useBench } from './use-bench';

type Finding = Comparison['findings'][number];

function groupOf({ accepted, severity, state }: Finding) {
  if (accepted) return 'accepted';
  if (severity === 'info') return 'notes';

  return state === 'known' ? 'known' : 'open';
}

export function FindingsCard() {
  const t = useTranslations('workbench.findings');
  const textOf = useFindingText();
  const { comparison, threads } = useBench();
  const { findings, gone } = comparison;

  const isDiscussed = ({ key }: Finding) =>
    threads.some(({ anchor }) => anchor.kind === 'finding' && anchor.key === key);
  const rankOf = (one: Finding) => (isDiscussed(one) ? 0 : one.severity === 'error' ? 1 : 2);
  const inGroup = (group: ReturnType<typeof groupOf>) =>
    findings
      .filter((finding) => groupOf(finding) === group)
      .toSorted((a, b) => rankOf(a) - rankOf(b));

  const list = (items: Finding[]) => (
    <ShortList
      items={items}
      limit={Math.max(8, items.filter(isDiscussed).length)}
      className="divide-y"
      buttonClassName="mx-4 mb-3 sm:mx-5"
    >
      {(finding) => <FindingRow key={finding.key} finding={finding} />}
    </ShortList>
  );

  const summary = 'cursor-pointer bg-canvas px-4 py-2 font-medium text-compact sm:px-5';
  const open = inGroup('open');
  const fixed = gone.filter(({ severity }) => severity !== 'info');

  return (
    <Card flush id="findings" title={t('title')} description={t('open', { count: open.length })}>
      <div className="divide-y empty:hidden">
        {open.length > 0 && list(open)}
        {(['known', 'accepted', 'notes'] as const).map((group) => {
          const items = inGroup(group);

          return (
            items.length > 0 && (
              <details key={group} open={items.some(isDiscussed) || undefined}>
                <summary className={summary}>{t(group, { count: items.length })}</summary>
                {list(items)}
              </details>
            )
          );
        })}
        {fixed.length > 0 && (
          <details>
            <summary className={summary}>{t('gone', { count: fixed.length })}</summary>
            <ul className="wrap-anywhere divide-y text-compact text-muted">
              {fixed.map((finding) => (
                <li key={finding.key} className="px-4 py-2.5 sm:px-5">
                  {textOf(finding, 'message')} <code className="text-xs">{finding.file}</code>
                </li>
              ))}
            </ul>
          </details>
        )}
      </div>
    </Card>
  );
}

function FindingRow({ finding }: { finding: Finding }) {
  const t = useTranslations('workbench');
  const textOf = useFindingText();
  const { version, comparison, mayRead, mayDecide, isReviewer } = useBench();
  const { key, severity, state, file, line, excerpt, accepted } = finding;
  const anchor = { kind: 'finding', key } as const;
  const threads = useThreadsAt(anchor);
  const [isWriting, setWriting] = useState(false);

  return (
    <li className="wrap-anywhere grid grid-cols-1 gap-2 px-4 py-3 text-compact sm:px-5">
      <div className="flex flex-wrap items-start gap-x-3 gap-y-1">
        <p className="flex min-w-0 flex-1 basis-64 gap-2 py-1">
          <span className="mt-0.5 shrink-0">{severityIcons[severity]}</span>
          <span className="min-w-0">
            <span className="sr-only">{t(`findings.severities.${severity}`)} </span>
            <span className="mr-2 font-medium">{textOf(finding, 'message')}</span>
            {comparison.baseline && state !== 'known' && !accepted && (
              <Badge tone="warning">{t(`findings.states.${state}`)}</Badge>
            )}
          </span>
        </p>
        <div className="flex gap-1">
          {mayRead && (
            <Button size="sm" variant="ghost" onClick={() => setWriting(true)}>
              {t('comments.comment')}
            </Button>
          )}
          {mayDecide && severity !== 'info' && <Accept finding={finding} />}
        </div>
      </div>
      {file && (
        <div className="rounded-lg border bg-canvas px-3 py-1 font-mono text-xs/6">
          <CodeLink file={file} line={line} />
          {excerpt && <code className="block whitespace-pre-wrap">{excerpt}</code>}
        </div>
      )}
      {!isReviewer && (
        <p className="text-muted">
          <FindingFix appid={version.appid} finding={finding} />
        </p>
      )}
      {accepted && (
        <p className="text-muted">
          {t('findings.acceptedBy', { name: accepted.by })} {accepted.note}
        </p>
      )}
      <Discussion
        threads={threads}
        anchor={isWriting ? anchor : undefined}
        onDone={() => setWriting(false)}
      />
    </li>
  );
}

function Accept({ finding: { key, accepted } }: { finding: Finding }) {
  const t = useTranslations('workbench.findings');
  const { requestId } = useBench();
  const { busy, run } = useAction();
  const accept = useMutation(useTRPC().workbench.acceptFinding.mutationOptions());

  if (accepted) {
    return (
      <Button
        size="sm"
        loading={busy}
        onClick={() => run(() => accept.mutateAsync({ requestId, key, accepted: false }))}
      >
        {t('reopen')}
      </Button>
    );
  }

  return (
    <ConfirmDialog
      trigger={<Button size="sm">{t('accept')}</Button>}
      title={t('acceptTitle')}
      effect={t('acceptEffect')}
      reason={{ name: 'note', label: t('note'), optional: true }}
      confirmLabel={t('accept')}
      onConfirm={({ reason }) =>
        accept.mutateAsync({ requestId, key, accepted: true, note: reason })
      }
    />
  );
}
