import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { Fragment, memo, useCallback, useMemo, useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Badge } from '@/components/ui/badge';
import { Bytes } from '@/components/ui/bytes';
import { Callout } from '@/components/ui/callout';
import { cn } from '@/components/ui/cn';
import { Skeleton } from '@/components/ui/skeleton';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { Discussion, useThreadsAt } from '../discussion';
import type { ListedFile } from './build-tree';
import { type DiffRow, diffRows, foldRows, linesOf } from './diff-rows';
import { highlight, revealControls, type Token } from './highlight';

type Props = {
  pair: { versionId: string; against: string | null };
  file: ListedFile;
  line: number | null;
};

export function FileView({ pair, file, line }: Props) {
  const t = useTranslations('workbench.code');
  const messageOf = useErrorMessage();
  const { path, size, packed, change } = file;
  const { data, error } = useQuery(
    useTRPC().workbench.file.queryOptions({ ...pair, path }, { staleTime: 'static' }),
  );
  const isShown = data && (change === 'removed' ? data.before : data.after) !== null;

  return (
    <div className="min-w-0">
      <div className="flex flex-wrap items-center gap-2 border-b bg-canvas px-4 py-2 text-compact text-muted">
        <h3 className="wrap-anywhere min-w-0 font-medium font-mono text-ink text-xs">{path}</h3>
        <Badge>{t(`changes.${change}`)}</Badge>
        {!packed && <Badge>{t('unpacked')}</Badge>}
        <Bytes value={size} />
      </div>
      {error && <Callout tone="danger" className="m-4" title={messageOf(error)} />}
      {!data && !error && <Skeleton className="m-4 h-60" />}
      {data && !isShown && <p className="p-5 text-muted">{t('notShown')}</p>}
      {isShown && <Diff path={path} line={line} {...data} />}
    </div>
  );
}

type DiffProps = { path: string; line: number | null; before: string | null; after: string | null };

function Diff({ path, line, before, after }: DiffProps) {
  const t = useTranslations('workbench.code');
  const threads = useThreadsAt({ kind: 'line', file: path });
  const [writingAt, setWritingAt] = useState<number>();
  const [opened, setOpened] = useState<number[]>([]);

  const { rows, left, right } = useMemo(() => {
    const [then, now] = [linesOf(before), linesOf(after)];

    return {
      rows: diffRows(then, now),
      left: before === after ? [] : highlight(path, then),
      right: highlight(path, now),
    };
  }, [path, before, after]);

  const lineOf = ({ anchor }: (typeof threads)[number]) =>
    anchor.kind === 'line' ? anchor.line : 0;
  const stretches = foldRows(rows, [line ?? 0, ...threads.map(lineOf)], opened);

  function draw(row: DiffRow) {
    const here = threads.filter((thread) => lineOf(thread) === row.after);
    const anchor =
      row.after && writingAt === row.after
        ? ({ kind: 'line', file: path, line: row.after } as const)
        : undefined;
    const tokens = row.after ? right[row.after - 1] : left[(row.before ?? 0) - 1];

    return (
      <Fragment key={`${row.before} ${row.after}`}>
        <Line row={row} tokens={tokens} isTarget={row.after === line} onComment={setWritingAt} />
        {(here.length > 0 || anchor) && (
          <div className="border-y bg-canvas p-3">
            <Discussion threads={here} anchor={anchor} onDone={() => setWritingAt(undefined)} />
          </div>
        )}
      </Fragment>
    );
  }

  function fold(start: number, end: number) {
    const changes = rows.slice(start, end).filter((row) => !(row.before && row.after)).length;

    return (
      <button
        key={start}
        type="button"
        onClick={() => setOpened([...opened, start])}
        className="block w-full bg-info-soft px-4 text-left font-sans text-info -outline-offset-2"
      >
        {t('folded', { count: end - start, changes })}
      </button>
    );
  }

  return (
    <section
      aria-label={path}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which the keyboard must be able to do
      tabIndex={0}
      className="max-h-[38rem] overflow-y-auto font-mono text-xs/6 -outline-offset-2"
    >
      {stretches.flatMap(({ start, end, isShown }) =>
        isShown ? rows.slice(start, end).map(draw) : fold(start, end),
      )}
    </section>
  );
}

const charactersAtOnce = 2000;

type LineProps = {
  row: DiffRow;
  tokens?: Token[];
  isTarget: boolean;
  onComment(line: number): void;
};

const Line = memo(function Line({
  row: { before, after },
  tokens = [],
  isTarget,
  onComment,
}: LineProps) {
  const t = useTranslations('workbench.code');
  const [most, setMost] = useState(charactersAtOnce);
  const reveal = useCallback(
    (element: HTMLElement | null) => element?.scrollIntoView({ block: 'center' }),
    [],
  );

  const number = 'w-10 shrink-0 select-none self-start pr-2 text-right text-muted tabular-nums';
  const hidden = (tokens[0]?.text.length ?? 0) - most;

  return (
    <div
      ref={isTarget ? reveal : undefined}
      className={cn(
        'flex',
        !before && 'bg-success-soft',
        !after && 'bg-danger-soft',
        isTarget && 'bg-warning-soft',
      )}
    >
      <span className={cn(number, 'max-sm:hidden')}>{before}</span>
      {after ? (
        <button
          type="button"
          aria-label={t('commentOn', { line: after })}
          title={t('commentOn', { line: after })}
          onClick={() => onComment(after)}
          className={cn(
            number,
            'cursor-pointer -outline-offset-2 hover:bg-accent-solid hover:text-white',
          )}
        >
          {after}
        </button>
      ) : (
        <span className={number} />
      )}
      <span className="w-4 shrink-0 select-none text-muted">{!before ? '+' : !after && '−'}</span>
      <code className="wrap-anywhere min-w-0 flex-1 whitespace-pre-wrap pr-3 [tab-size:2]">
        {tokens.map(({ text, className }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a line's tokens never move
          <span key={index} className={className}>
            {revealControls(text.slice(0, most))}
          </span>
        ))}
        {hidden > 0 && (
          <button type="button" className="link ml-2 font-sans" onClick={() => setMost(most * 10)}>
            {t('longLine', { count: hidden })}
          </button>
        )}
      </code>
    </div>
  );
});
