import { useTranslations } from 'next-intl';
import { CountLink, RequestCountLinks } from '@/components/workflow/review/count-links';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';

type Props = { superappId: string; waiting: Outputs['submissions']['queue']['waiting'] };

/** What needs a reviewer and might not be on the queue's first page. */
export function WaitingCounts({ superappId, waiting }: Props) {
  const t = useTranslations('submissions');
  const { all, overdue, mine, askingToExpedite, others } = waiting;
  if (all === 0 && others.length === 0) return null;

  const view = (name: 'overdue' | 'mine' | 'expedite') =>
    `${paths.reviews(superappId)}?view=${name}`;

  return (
    <nav aria-label={t('queue.needsYou')} className="flex flex-wrap items-center gap-2">
      <p className="mr-2 font-medium text-compact">{t('queue.count', { count: all })}</p>
      <CountLink label={t('queue.views.overdue')} count={overdue} href={view('overdue')} />
      <CountLink label={t('queue.views.mine')} count={mine} href={view('mine')} />
      <CountLink label={t('expedite.asked')} count={askingToExpedite} href={view('expedite')} />
      <RequestCountLinks superappId={superappId} counts={others} />
    </nav>
  );
}
