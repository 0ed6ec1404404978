import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useMemo, useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { useShortcuts } from '@/components/publishing/submissions/shortcuts';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { Checkbox } from '@/components/ui/checkbox';
import { Select } from '@/components/ui/input';
import { SearchInput } from '@/components/ui/search-input';
import { Skeleton } from '@/components/ui/skeleton';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { useBench } from '../use-bench';
import { revealCode, useCodePlace } from './code-place';
import { FileTree } from './file-tree';
import { FileView } from './file-view';

/** The versions that this one can be set against: the last approved one first. */
function useBases() {
  const t = useTranslations('workbench.code');
  const { comparison, threads, version } = useBench();
  const { baseline, rejectedBefore } = comparison;

  const earlier = new Map([
    ...threads.map((thread) => [thread.versionId, thread.version] as const),
    ...rejectedBefore.map((rejected) => [rejected.id, rejected.version] as const),
  ]);
  earlier.delete(version.id);

  return [
    {
      value: baseline?.id ?? '',
      label: baseline ? t('approved', { version: baseline.version }) : t('nothing'),
    },
    ...[...earlier].map(([value, number]) => ({
      value,
      label: t('sentBack', { version: number }),
    })),
  ];
}

export default function CodeCard() {
  const t = useTranslations('workbench.code');
  const messageOf = useErrorMessage();
  const { version } = useBench();
  const [place, setPlace] = useCodePlace();
  const [search, setSearch] = useState('');
  const [showsAll, setShowsAll] = useState(false);

  const bases = useBases();
  const against = (bases.find(({ value }) => value === place.against) ?? bases[0])?.value || null;
  const pair = { versionId: version.id, against };
  const { data: files, error } = useQuery(
    useTRPC().workbench.files.queryOptions(pair, { staleTime: 'static' }),
  );

  const changed = useMemo(() => files?.filter(({ change }) => change !== 'same') ?? [], [files]);
  const shown = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    const all = files ?? [];

    if (wanted) return all.filter(({ path }) => path.toLowerCase().includes(wanted));
    return all.filter(({ path, change }) => showsAll || change !== 'same' || path === place.file);
  }, [files, search, showsAll, place.file]);

  const current =
    files?.find(({ path }) => path === place.file) ??
    changed.find(({ packed }) => packed) ??
    changed[0];
  const open = (file: string) => void setPlace({ file, line: null });

  function step(by: number) {
    const next = shown[shown.findIndex(({ path }) => path === current?.path) + by];
    if (next) open(next.path);
    revealCode();
  }
  useShortcuts({ j: () => step(1), k: () => step(-1) });

  const baseChoice = (
    <Select
      aria-label={t('against')}
      options={bases}
      value={against ?? ''}
      onChange={({ target }) => setPlace({ against: target.value || null })}
    />
  );

  return (
    <Card
      flush
      title={t('title')}
      description={files && t('summary', { changed: changed.length, count: files.length })}
      actions={bases.length > 1 && baseChoice}
    >
      {error && <Callout tone="danger" className="m-4" title={messageOf(error)} />}
      {!files && !error && <Skeleton className="m-4 h-80" />}
      {files && (
        <div className="grid grid-cols-1 lg:grid-cols-[17rem_minmax(0,1fr)]">
          <div className="flex flex-col gap-2 border-b p-3 lg:border-r lg:border-b-0">
            <SearchInput label={t('search')} value={search} onSearch={setSearch} />
            <Checkbox
              className="text-compact"
              label={t('showAll')}
              checked={showsAll}
              onChange={({ target }) => setShowsAll(target.checked)}
            />
            <FileTree files={shown} current={current?.path} onOpen={open} />
          </div>
          {current ? (
            <FileView
              key={`${against} ${current.path}`}
              pair={pair}
              file={current}
              line={place.line}
            />
          ) : (
            <p className="p-5 text-muted">{t('identical')}</p>
          )}
        </div>
      )}
    </Card>
  );
}
