'use client';

import { ChevronLeft, ChevronRight, CircleAlert, SearchX } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from '../button';
import { Callout } from '../callout';
import { cn } from '../cn';
import { EmptyState } from '../empty-state';
import { useIsWhole } from '../first-screen';
import { Spinner } from '../spinner';
import { useErrorMessage } from '../use-error-message';
import { Table, type TableProps, tableFrame } from './table';
import { Toolbar, type ToolbarProps } from './toolbar';
import type { ListControls } from './use-list-state';

type Page<Row> = { items: readonly Row[]; nextCursor: string | null };

/** The part of react-query's result that the table reads. */
type ListQuery<Row> = {
  data: Page<Row> | undefined;
  error: unknown;
  isFetching: boolean;
  isPlaceholderData?: boolean;
  refetch: () => unknown;
};

type Props<Row> = ToolbarProps &
  Omit<TableProps<Row>, 'rows' | 'empty'> & {
    query: ListQuery<Row>;
    /** Shown when there is nothing yet: an `EmptyState` with the next action. */
    empty: ReactNode;
  };

const minRowHeight = 48;

export function DataTable<Row>(props: Props<Row>) {
  const { query, label, columns, rowKey, rowHref, empty, ...toolbar } = props;
  const { list } = toolbar;
  const t = useTranslations('ui');
  const errorMessage = useErrorMessage();
  const top = useRef<HTMLDivElement>(null);

  // The last rows stay on screen while those for a new search or page are on their way.
  const current = query.isPlaceholderData ? undefined : query.data;
  const [last, setLast] = useState(current);
  if (current && current !== last) setLast(current);
  const page = current ?? (last?.items.length ? last : undefined);

  const isWhole = useIsWhole();
  const rows = isWhole ? page?.items : page?.items.slice(0, Math.ceil(innerHeight / minRowHeight));
  const isUnfinished = rows?.length !== page?.items.length;

  const retry = (
    <Button loading={query.isFetching} onClick={() => query.refetch()}>
      {t('retry')}
    </Button>
  );
  const failed = !!query.error && !current;

  return (
    <div ref={top} className="flex min-w-0 flex-col gap-3">
      <Toolbar {...toolbar} />

      {!!query.error && current && (
        <Callout tone="warning" role="alert" title={t('table.stale')} action={retry}>
          {errorMessage(query.error)}
        </Callout>
      )}

      {failed ? (
        <div role="alert" className={tableFrame}>
          <EmptyState
            icon={<CircleAlert />}
            title={t('table.failed')}
            description={errorMessage(query.error)}
            action={retry}
          />
        </div>
      ) : (
        <div aria-busy={!current} data-unfinished={isUnfinished || undefined}>
          <Table
            {...{ label, columns, rowKey, rowHref }}
            rows={rows}
            empty={<NoRows list={list}>{empty}</NoRows>}
          />
        </div>
      )}

      <Pager
        list={list}
        page={failed ? undefined : page}
        waiting={!current && !failed}
        onTurn={() => top.current?.firstElementChild?.scrollIntoView({ block: 'nearest' })}
      />
    </div>
  );
}

function NoRows({ list, children }: { list: ListControls; children: ReactNode }) {
  const t = useTranslations('ui.table');

  if (list.values.cursor) return <EmptyState icon={<SearchX />} title={t('pageGone')} />;
  if (!list.isFiltered) return children;

  return (
    <EmptyState
      icon={<SearchX />}
      title={t('noMatch')}
      description={t('noMatchHint')}
      action={<Button onClick={list.clear}>{t('clear')}</Button>}
    />
  );
}

type PagerProps = {
  list: ListControls;
  page: Page<unknown> | undefined;
  waiting: boolean;
  onTurn: () => void;
};

function Pager({ list, page, waiting, onTurn }: PagerProps) {
  const t = useTranslations('ui');
  const count = page?.items.length ?? 0;
  const nextCursor = page?.nextCursor;
  const isPaged = !!(list.values.cursor || nextCursor);

  // Not `disabled`, which would drop the keyboard's focus on reaching the last page.
  const turn = (go: (() => void) | false) => ({
    'aria-disabled': !go,
    className: cn(!go && 'cursor-not-allowed opacity-55'),
    onClick() {
      if (!go) return;
      go();
      onTurn();
    },
  });

  return (
    <div
      className={cn(
        'flex items-center justify-between gap-3 in-data-flush:px-4 in-data-flush:pb-3',
        count === 0 && !isPaged && 'sr-only',
      )}
    >
      <p role="status" className="flex items-center gap-2 text-compact text-muted tabular-nums">
        {waiting && <Spinner className="size-3.5" />}
        {waiting
          ? t('loading')
          : page && t(isPaged ? 'table.shownOnPage' : 'table.shown', { count })}
      </p>
      {isPaged && (
        <div className="flex gap-2">
          <Button icon={<ChevronLeft />} {...turn(!!list.values.cursor && list.previous)}>
            {t(list.knowsPrevious ? 'table.previous' : 'table.first')}
          </Button>
          <Button {...turn(!waiting && !!nextCursor && (() => list.next(nextCursor)))}>
            {t('table.next')}
            <ChevronRight />
          </Button>
        </div>
      )}
    </div>
  );
}
