import { ChevronRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { CodeBlock } from '@/components/ui/code-block';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import { DateTime } from '@/components/ui/relative-time';
import { DeliveryStatus } from './delivery-status';
import type { Delivery } from './use-delivery';

type Attempt = Delivery['attempts'][number];

/** What was to be delivered, and each attempt's request and reply, newest first. */
export function DeliveryDetail({ delivery, actions }: { delivery: Delivery; actions?: ReactNode }) {
  const { id, status, createdAt, nextAttemptAt, deliveredAt, payload, attempts } = delivery;
  const t = useTranslations('deliveries');

  return (
    <>
      <DescriptionList
        items={[
          { label: t('status'), value: <DeliveryStatus status={status} /> },
          { label: t('id'), value: <CopyField inline value={id} label={t('id')} /> },
          { label: t('created'), value: <DateTime value={createdAt} /> },
          deliveredAt && { label: t('acknowledged'), value: <DateTime value={deliveredAt} /> },
          status === 'retrying' &&
            nextAttemptAt && { label: t('nextAttempt'), value: <DateTime value={nextAttemptAt} /> },
        ]}
      />

      <section className="flex flex-col gap-2">
        <div className="flex items-center justify-between gap-4">
          <h3 className="shrink-0 font-semibold">{t('attempts')}</h3>
          {actions}
        </div>
        {attempts.length === 0 && <p className="text-muted">{t('noAttempts')}</p>}
        {attempts.map((attempt, index) => (
          <AttemptRow key={attempt.id} attempt={attempt} isLatest={index === 0} />
        ))}
      </section>

      <CodeBlock title={t('content')} code={JSON.stringify(payload, null, 2)} />
    </>
  );
}

function requestText({ method, url, headers, body }: NonNullable<Attempt['request']>): string {
  const head = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);

  return [`${method} ${url}`, ...head, '', body ?? ''].join('\n');
}

function AttemptRow({ attempt, isLatest }: { attempt: Attempt; isLatest: boolean }) {
  const { at, durationMs, request, reply, problem } = attempt;
  const t = useTranslations('deliveries');
  const read = useReaderText();

  return (
    <details open={isLatest} className="group rounded-lg border">
      <summary className="flex cursor-pointer list-none flex-wrap items-center gap-x-3 gap-y-1 rounded-lg px-3 py-2.5 text-compact hover:bg-canvas">
        <ChevronRight
          aria-hidden
          className="size-4 text-muted transition-transform group-open:rotate-90"
        />
        <Badge tone={problem ? 'danger' : 'success'}>
          {t(problem ? 'statuses.failed' : 'acknowledged')}
        </Badge>
        <DateTime value={at} />
        <span className="ml-auto text-muted tabular-nums">
          {reply && `HTTP ${reply.status} · `}
          {t('duration', { ms: durationMs })}
        </span>
      </summary>

      <div className="flex flex-col gap-3 px-3 pb-3">
        {problem && <Callout tone="danger">{read(problem)}</Callout>}
        {request && <CodeBlock title={t('request')} code={requestText(request)} />}
        {request?.plainBody && <CodeBlock title={t('plainBody')} code={request.plainBody} />}
        {reply && (
          <CodeBlock title={t('reply')} code={`HTTP ${reply.status}\n\n${reply.body}`.trim()} />
        )}
      </div>
    </details>
  );
}
