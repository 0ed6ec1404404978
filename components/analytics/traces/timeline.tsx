import {
  ArrowLeftRight,
  File,
  LogOut,
  MousePointerClick,
  OctagonX,
  Play,
  ScrollText,
  TriangleAlert,
} from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import { isFailedRequest, type TimelineEvent } from '@/server/analytics/traces/vocabulary';
import { TimelineEntry } from './timeline-entry';

const icons = {
  launch: Play,
  page: File,
  request: ArrowLeftRight,
  log: ScrollText,
  custom: MousePointerClick,
  error: TriangleAlert,
  crash: OctagonX,
  session: LogOut,
};

const twoDecimals = { minimumFractionDigits: 2, maximumFractionDigits: 2 };

type Props = { title: string; description: string; events: TimelineEvent[] };

/** What one launch did, oldest first, with the time since its start. */
export function Timeline({ title, description, events }: Props) {
  const t = useTranslations();
  const format = useFormatter();
  const start = events[0]?.at.getTime() ?? 0;

  function row(event: TimelineEvent, index: number) {
    const { type, at } = event;
    const Icon = icons[type];
    const isFailed = type === 'request' && isFailedRequest(event);
    const isBad = isFailed || type === 'crash' || type === 'error';
    const seconds = format.number((at.getTime() - start) / 1000, twoDecimals);

    return (
      <li
        key={index}
        className={cn(
          'grid grid-cols-[minmax(0,1fr)_auto] items-baseline gap-x-4 gap-y-1 px-4 py-2.5 text-compact sm:grid-cols-[8.5rem_minmax(0,1fr)_auto] sm:px-5',
          isBad && 'bg-danger-soft',
        )}
      >
        <span
          className={cn(
            'flex items-baseline gap-2',
            isBad ? 'font-medium text-danger' : 'text-muted',
          )}
        >
          <Icon aria-hidden className="size-3.5 shrink-0 self-center" />
          {t(`logs.types.${isFailed ? 'failedRequest' : type}`)}
        </span>
        <div className="wrap-anywhere min-w-0 max-sm:order-last max-sm:col-span-2">
          <TimelineEntry event={event} />
        </div>
        <time
          dateTime={at.toISOString()}
          title={at.toISOString()}
          className="text-muted text-xs tabular-nums"
        >
          +{t('analytics.units.s', { value: seconds })}
        </time>
      </li>
    );
  }

  return (
    <Card flush title={title} description={description}>
      <ol aria-label={title} className="divide-y">
        {events.map(row)}
      </ol>
    </Card>
  );
}
