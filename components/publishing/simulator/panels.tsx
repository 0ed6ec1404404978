import { useTranslations } from 'next-intl';
import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Bytes } from '@/components/ui/bytes';
import { cn } from '@/components/ui/cn';
import type { NetworkEvent } from '@/runtime/shared/events';
import type { TimelineEntry } from '@/runtime/shared/timeline';
import type { LogLine, Observations } from './observations';

const row = 'wrap-anywhere border-line border-b px-3 py-1.5';
const levelColours = {
  warn: 'bg-warning-soft',
  error: 'bg-danger-soft',
  debug: '',
  log: '',
  info: '',
};
const stateTones = { blocked: 'danger', failed: 'danger', sent: 'info', done: 'neutral' } as const;

function LogRow({ level, text, detail }: LogLine) {
  return (
    <li className={cn(row, 'whitespace-pre-wrap', levelColours[level])}>
      {detail ? (
        <details>
          <summary className="min-h-6 cursor-pointer">{text}</summary>
          {detail}
        </details>
      ) : (
        text
      )}
    </li>
  );
}

function NetworkRow({ call }: { call: NetworkEvent }) {
  const t = useTranslations('simulator');

  return (
    <li className={cn(row, 'grid gap-1')}>
      <span className="flex items-start gap-2">
        <Badge tone={stateTones[call.state]}>{call.status ?? t(`calls.${call.state}`)}</Badge>
        <span className="min-w-0 flex-1">{`${call.method} ${call.url}`}</span>
        {call.durationMs !== undefined && (
          <span className="shrink-0 text-muted">{t('ms', { ms: call.durationMs })}</span>
        )}
      </span>
      {call.reason && <span className="font-sans text-muted">{call.reason}</span>}
    </li>
  );
}

function describeEntry(entry: TimelineEntry): string {
  switch (entry.type) {
    case 'custom':
      return `${entry.name} ${JSON.stringify(entry.data)}`;
    case 'log':
      return `${entry.level} ${entry.message}`;
    case 'request':
      return `${entry.method} ${entry.host}${entry.path} ${entry.error ?? entry.status}`;
  }
}

function EventRow({ entry }: { entry: TimelineEntry }) {
  const t = useTranslations('simulator');

  return (
    <li className={cn(row, 'flex items-start gap-2')}>
      <Badge tone="neutral">{t(`events.${entry.type}`)}</Badge>
      <span className="min-w-0 flex-1">{describeEntry(entry)}</span>
    </li>
  );
}

function StorageRows({ storage }: { storage: NonNullable<Observations['storage']> }) {
  return (
    <>
      <li className={cn(row, 'font-sans text-muted')}>
        <Bytes value={storage.usedBytes} /> / <Bytes value={storage.quotaBytes} />
      </li>
      {Object.entries(storage.entries)
        .slice(0, 300)
        .map(([key, value]) => (
          <li key={key} className={row}>
            <strong>{key}</strong> {value.slice(0, 2000)}
          </li>
        ))}
    </>
  );
}

/** What the running program has done. All of it is the program's own text, and is shown as text. */
export function Panels({ seen }: { seen: Observations }) {
  const t = useTranslations('simulator');
  const { log, network, events, storage, page, unsupported } = seen;

  const panels = {
    console: { count: log.length, rows: log.map((line) => <LogRow key={line.id} {...line} />) },
    network: {
      count: network.length,
      rows: network.map((call) => <NetworkRow key={call.id} call={call} />),
    },
    events: {
      count: events.length,
      rows: events.map(({ id, entry }) => <EventRow key={id} entry={entry} />),
    },
    storage: {
      count: Object.keys(storage?.entries ?? {}).length,
      rows: storage && <StorageRows storage={storage} />,
    },
    data: {
      count: null,
      rows: page && (
        <li className="wrap-anywhere whitespace-pre-wrap px-3 py-1.5">{`${page.path}\n${page.data ?? ''}`}</li>
      ),
    },
    unsupported: {
      count: unsupported.length,
      rows: unsupported.map((name) => (
        <li key={name} className={row}>
          {name}
        </li>
      )),
    },
  } satisfies Record<string, { count: number | null; rows: ReactNode }>;
  const names = Object.keys(panels) as (keyof typeof panels)[];

  return (
    <Tabs.Root
      defaultValue="console"
      className="flex min-h-80 min-w-0 flex-1 flex-col rounded-lg border border-line"
    >
      <Tabs.List
        aria-label={t('panels')}
        className="flex flex-wrap gap-x-4 border-line border-b px-3"
      >
        {names.map((name) => (
          <Tabs.Trigger
            key={name}
            value={name}
            className="-mb-px border-transparent border-b-2 py-2 font-medium text-compact text-muted data-[state=active]:border-accent data-[state=active]:text-ink"
          >
            {t(`tabs.${name}`)} {panels[name].count || ''}
          </Tabs.Trigger>
        ))}
      </Tabs.List>

      {names.map((name) => (
        <Tabs.Content key={name} value={name} className="h-0 grow overflow-auto">
          {panels[name].count === 0 || !panels[name].rows ? (
            <p className="p-6 text-center text-muted">{t(`empty.${name}`)}</p>
          ) : (
            <ul className="font-mono text-xs">{panels[name].rows}</ul>
          )}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
