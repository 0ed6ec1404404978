import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useFindingText } from '@/components/publishing/versions/report/use-finding-text';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CodeLink } from './code/code-place';
import { Discussion, ThreadView } from './discussion';
import { type Thread, useBench } from './use-bench';

function About({ thread: { anchor, versionId, version: number } }: { thread: Thread }) {
  const t = useTranslations('workbench.comments');
  const textOf = useFindingText();
  const { version, comparison } = useBench();
  const isEarlier = versionId !== version.id;
  const finding =
    anchor.kind === 'finding' && comparison.findings.find(({ key }) => key === anchor.key);

  return (
    <div className="wrap-anywhere mb-2 flex flex-wrap items-center gap-x-2 text-compact text-muted empty:hidden">
      {isEarlier && <Badge>{t('from', { version: number })}</Badge>}
      {anchor.kind === 'line' && (
        <>
          <CodeLink
            file={anchor.file}
            line={anchor.line}
            against={isEarlier ? versionId : undefined}
          />
          <code className="min-w-0 basis-full text-xs">{anchor.label}</code>
        </>
      )}
      {anchor.kind === 'finding' && (finding ? textOf(finding, 'message') : anchor.label)}
      {anchor.kind === 'screenshot' && t('onScreenshot', { page: anchor.page })}
    </div>
  );
}

/** Every thread in one list, with those of the versions that were sent back before this one. */
export function CommentsCard() {
  const t = useTranslations('workbench.comments');
  const { threads } = useBench();
  const [isWriting, setWriting] = useState(false);

  return (
    <Card
      flush
      id="comments"
      title={t('title')}
      description={threads.length === 0 && t('none')}
      actions={
        <Button size="sm" onClick={() => setWriting(true)}>
          {t('add')}
        </Button>
      }
    >
      {(threads.length > 0 || isWriting) && (
        <ul className="divide-y *:px-4 *:py-3 sm:*:px-5">
          {threads.map((thread) => (
            <li key={thread.id}>
              <About thread={thread} />
              <ThreadView thread={thread} />
            </li>
          ))}
          {isWriting && (
            <li>
              <Discussion
                threads={[]}
                anchor={{ kind: 'general' }}
                onDone={() => setWriting(false)}
              />
            </li>
          )}
        </ul>
      )}
    </Card>
  );
}
