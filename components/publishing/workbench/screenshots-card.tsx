import { MessageSquare } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { ShortList } from '@/components/publishing/versions/report/short-list';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Dialog } from '@/components/ui/dialog';
import type { PageEvidence } from '@/server/publishing/evidence/vocabulary';
import { Discussion, useThreadsAt } from './discussion';
import { useBench } from './use-bench';

const changes = ['changed', 'added', 'removed', 'same', 'alone'] as const;

type Pair = {
  path: string;
  change: (typeof changes)[number];
  before?: PageEvidence;
  after?: PageEvidence;
};

/** Changed pages first. `earlier` is null where there is nothing to compare with. */
function pairPages(pages: PageEvidence[], earlier: PageEvidence[] | null): Pair[] {
  const paths = new Set([...pages, ...(earlier ?? [])].map(({ path }) => path));

  const pairs = [...paths].map((path): Pair => {
    const [before, after] = [earlier, pages].map((all) => all?.find((page) => page.path === path));
    if (!earlier) return { path, after, change: 'alone' };
    if (!before || !after) return { path, before, after, change: after ? 'added' : 'removed' };

    return {
      path,
      before,
      after,
      change: before.screenshot === after.screenshot ? 'same' : 'changed',
    };
  });

  return pairs.sort((a, b) => changes.indexOf(a.change) - changes.indexOf(b.change));
}

export function ScreenshotsCard() {
  const t = useTranslations('workbench.screenshots');
  const { evidence, baseline } = useBench().comparison;
  const pages = evidence.report?.pages ?? [];
  if (pages.length === 0) return null;

  const pairs = pairPages(pages, baseline?.pages?.length ? baseline.pages : null);
  const changed = pairs.filter(({ change }) => change !== 'same' && change !== 'alone').length;
  const isCompared = pairs[0]?.change !== 'alone';

  return (
    <Card
      id="screenshots"
      title={t('title')}
      description={isCompared ? t('compared', { changed, count: pairs.length }) : t('method')}
    >
      <ShortList items={pairs} limit={12} className="flex flex-wrap gap-x-5 gap-y-4">
        {(pair) => <Shot key={pair.path} pair={pair} />}
      </ShortList>
    </Card>
  );
}

function Pictures({
  pair: { path, change, before, after },
  className,
}: {
  pair: Pair;
  className: string;
}) {
  const t = useTranslations('workbench.screenshots');
  const { version, comparison } = useBench();
  const sides = [
    { of: comparison.baseline, page: change === 'same' ? undefined : before },
    { of: version, page: after },
  ];

  return sides.map(
    ({ of, page }) =>
      of &&
      page && (
        <span
          key={of.id}
          className={`grid min-w-0 content-start gap-1 text-center text-muted text-xs ${className}`}
        >
          {page.screenshot ? (
            // biome-ignore lint/performance/noImgElement: the picture needs the viewer's cookie, which Next's optimiser lacks
            <img
              src={`/api/v1/versions/${of.id}/screenshot?name=${page.screenshot}`}
              alt={t('alt', { page: path, version: of.version })}
              loading="lazy"
              className="aspect-[375/667] w-full rounded-lg border bg-subtle object-contain"
            />
          ) : (
            <span className="grid aspect-[375/667] place-items-center rounded-lg border bg-subtle p-2">
              {t('missing')}
            </span>
          )}
          {of.version}
        </span>
      ),
  );
}

function Shot({ pair }: { pair: Pair }) {
  const t = useTranslations('workbench');
  const { mayRead } = useBench();
  const { path, change, after } = pair;
  const anchor = { kind: 'screenshot', page: path } as const;
  const threads = useThreadsAt(anchor);
  const [isWriting, setWriting] = useState(false);

  const trigger = (
    <button type="button" className="flex cursor-zoom-in gap-1.5 rounded-lg">
      <Pictures pair={pair} className="w-28" />
    </button>
  );

  return (
    <li className="grid w-min content-start gap-1 text-xs">
      <Dialog size="lg" title={path} trigger={trigger}>
        <div className="grid grid-cols-1 gap-4">
          <div className="flex justify-center gap-3">
            <Pictures pair={pair} className="w-64" />
          </div>
          {after?.errors.map((error) => (
            <code key={error} className="wrap-anywhere text-danger text-xs">
              {error}
            </code>
          ))}
          <Discussion
            threads={threads}
            anchor={isWriting ? anchor : undefined}
            onDone={() => setWriting(false)}
          />
          {mayRead && after && !isWriting && (
            <Button
              className="justify-self-start"
              icon={<MessageSquare />}
              onClick={() => setWriting(true)}
            >
              {t('comments.comment')}
            </Button>
          )}
        </div>
      </Dialog>
      <p title={path} className="truncate font-medium contain-inline-size">
        {path.replace(/^pages\//, '')}
      </p>
      <p className="wrap-anywhere flex flex-wrap items-center gap-1 text-muted">
        {change !== 'same' && change !== 'alone' && (
          <Badge tone="info">{t(`code.changes.${change}`)}</Badge>
        )}
        {after && !after.rendered && (
          <Badge tone={after.redirectedTo ? 'neutral' : 'warning'}>
            {t(after.redirectedTo ? 'screenshots.redirects' : 'screenshots.blank')}
          </Badge>
        )}
        {!!after?.errors.length && (
          <Badge tone="danger">{t('screenshots.errors', { count: after.errors.length })}</Badge>
        )}
        {threads.length > 0 && (
          <Badge tone="accent">{t('comments.count', { count: threads.length })}</Badge>
        )}
        {!!after?.startMs && t('screenshots.start', { ms: after.startMs })}
      </p>
    </li>
  );
}
