import { useTranslations } from 'next-intl';
import { useSourceName } from '@/components/analytics/usage/use-source-name';
import { useUnits } from '@/components/core/i18n/use-units';
import { Badge } from '@/components/ui/badge';
import { CodeBlock } from '@/components/ui/code-block';
import { isFailedRequest, type TimelineEvent } from '@/server/analytics/traces/vocabulary';
import { LevelBadge } from './level-badge';

const knownErrors = [
  'domain_refused',
  'sandbox_refused',
  'timeout',
  'aborted',
  'network',
  'unavailable',
] as const;

const line = 'flex flex-wrap items-baseline gap-x-2 gap-y-1';

export function RequestLine({ request }: { request: Extract<TimelineEvent, { type: 'request' }> }) {
  const t = useTranslations('logs.requestErrors');
  const { duration } = useUnits();
  const { method, host, path, status, durationMs, error } = request;

  const known = knownErrors.find((one) => one === error);
  const outcome = [status, known ? t(known) : error].filter(Boolean).join(' · ') || t('noReply');

  return (
    <span className={line}>
      <code className="text-xs">{`${method} ${host}${path}`}</code>
      <Badge
        tone={isFailedRequest(request) ? 'danger' : 'neutral'}
        className="h-auto min-h-5.5 shrink whitespace-normal"
      >
        {outcome}
      </Badge>
      <span className="text-muted text-xs">{duration(durationMs)}</span>
    </span>
  );
}

/** What one event of a timeline says. */
export function TimelineEntry({ event }: { event: TimelineEvent }) {
  const t = useTranslations();
  const { duration, timeSpent } = useUnits();
  const sourceName = useSourceName();

  switch (event.type) {
    case 'launch':
      return [
        t(`analytics.start.kinds.${event.kind}`),
        duration(event.durationMs),
        event.source && sourceName(event.source),
        event.scene && t('analytics.sources.scene', { scene: String(event.scene) }),
        event.path,
      ]
        .filter(Boolean)
        .join(' · ');
    case 'page':
      return <code className="text-xs">{event.path}</code>;
    case 'session':
      return t('logs.inFront', { time: timeSpent(event.durationMs) });
    case 'request':
      return <RequestLine request={event} />;
    case 'log':
      return (
        <span className={line}>
          <LevelBadge level={event.level} />
          <code className="whitespace-pre-wrap text-xs">{event.message}</code>
        </span>
      );
    case 'custom':
      return (
        <span className={line}>
          <span className="font-medium">{event.name}</span>
          {Object.entries(event.data).map(([name, value]) => (
            <code key={name} className="text-muted text-xs">
              {name}: {JSON.stringify(value)}
            </code>
          ))}
        </span>
      );
    default:
      return (
        <>
          <p className="font-medium">{event.message || t('crashes.noMessage')}</p>
          {event.stack && (
            <details>
              <summary className="w-fit cursor-pointer py-1 text-muted text-xs">
                {t('logs.stack')}
              </summary>
              <CodeBlock code={event.stack} />
            </details>
          )}
        </>
      );
  }
}
