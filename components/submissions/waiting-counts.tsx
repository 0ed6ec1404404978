import { useFormatter, useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import type { Outputs } from '@/server/console/types';
import { paths } from '@/server/console-paths';

type Props = { superappId: string; waiting: Outputs['submissions']['queue']['waiting'] };

/** What needs a reviewer and might not be on the queue's first page. */
export function WaitingCounts({ superappId, waiting }: Props) {
  const t = useTranslations();
  const format = useFormatter();

  const view = (name: 'overdue' | 'mine' | 'expedite') =>
    `${paths.reviews(superappId)}?view=${name}`;

  const links = [
    { label: t('submissions.queue.views.overdue'), count: waiting.overdue, href: view('overdue') },
    { label: t('submissions.queue.views.mine'), count: waiting.mine, href: view('mine') },
    {
      label: t('submissions.expedite.asked'),
      count: waiting.askingToExpedite,
      href: view('expedite'),
    },
    ...waiting.others.map(({ type, count }) => ({
      label: t(`review.types.${type}.name`),
      count,
      href: `${paths.superapp(superappId)}/inbox?type=${type}`,
    })),
  ].filter(({ count }) => count > 0);

  if (waiting.all === 0 && links.length === 0) return null;

  return (
    <nav aria-label={t('submissions.queue.needsYou')} className="flex flex-wrap items-center gap-2">
      <p className="mr-2 font-medium text-compact">
        {t('submissions.queue.count', { count: waiting.all })}
      </p>
      {links.map(({ label, count, href }) => (
        <Button key={href} size="sm" href={href}>
          {label} <strong className="text-accent tabular-nums">{format.number(count)}</strong>
        </Button>
      ))}
    </nav>
  );
}
