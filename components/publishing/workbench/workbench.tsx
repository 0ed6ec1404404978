'use client';

import dynamic from 'next/dynamic';
import { useTranslations } from 'next-intl';
import { Simulator } from '@/components/publishing/simulator/simulator';
import { ShortcutLegend } from '@/components/publishing/submissions/shortcuts';
import { PreviewGrants } from '@/components/publishing/versions/preview-grants';
import { BelowFirstScreen } from '@/components/ui/first-screen';
import { Skeleton } from '@/components/ui/skeleton';
import { RequestHeader } from '@/components/workflow/review/request-header';
import { Remark, RequestRounds } from '@/components/workflow/review/request-rounds';
import { ChangesCard } from './changes-card';
import { ChecklistCard } from './checklist-card';
import { ChecksCard } from './checks-card';
import { CommentsCard } from './comments-card';
import { Decision } from './decision';
import { FindingsCard } from './findings-card';
import { NotesCard } from './notes-card';
import { QueueCard } from './queue-card';
import { RunCard } from './run-card';
import { ScreenshotsCard } from './screenshots-card';
import { TeamCard } from './team-card';
import { BenchContext, useBenchData } from './use-bench';

const CodeCard = dynamic(() => import('./code/code-card'), {
  ssr: false,
  loading: () => <Skeleton className="h-96" />,
});

const shortcuts = [
  ['a', 'approve'],
  ['r', 'reject'],
  ['n', 'next'],
  ['c', 'claim'],
  ['j / k', 'files'],
  ['Ctrl ↵', 'send'],
] as const;

/** One page for a submitted version, which its reviewer and its team both see. */
export function Workbench({ requestId }: { requestId: string }) {
  const t = useTranslations();
  const bench = useBenchData(requestId);
  const { request, version, desk, mayRead, isReviewer } = bench;

  return (
    <BenchContext value={bench}>
      <RequestHeader request={request} actions={<Decision />} />
      {isReviewer && (
        <ShortcutLegend keys={shortcuts.map(([key, name]) => [key, t(`workbench.keys.${name}`)])} />
      )}

      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_21rem]">
        <div className="grid grid-cols-1 gap-6">
          <ChecksCard />
          <ChangesCard />
          <FindingsCard />
          <BelowFirstScreen>
            <ScreenshotsCard />
            {mayRead && <CommentsCard />}
          </BelowFirstScreen>
        </div>
        <div className="grid grid-cols-1 gap-6">
          <QueueCard />
          <NotesCard />
          <RequestRounds
            title={t('review.rounds.title')}
            rounds={[...request.earlier, request]}
            currentId={requestId}
          >
            {desk.handovers.map(({ id, at, how, by, from, to }) => (
              <Remark
                key={id}
                name={by}
                action={t(`review.rounds.handovers.${how}`, { from, to: to ?? '' })}
                when={at}
              />
            ))}
          </RequestRounds>
          {isReviewer && <ChecklistCard />}
        </div>
      </div>

      <BelowFirstScreen>
        {mayRead && (
          <div id="code" className="min-w-0">
            <CodeCard />
          </div>
        )}
        <Simulator kind={desk.kind} version={version} />

        <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_21rem]">
          <div className="grid grid-cols-1 gap-6">
            <RunCard />
            <PreviewGrants version={version} />
          </div>
          <TeamCard />
        </div>
      </BelowFirstScreen>
    </BenchContext>
  );
}
