import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { Badge, StatusBadge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import type { Outputs } from '@/server/entry/console/types';

export function StackCard({ crash }: { crash: Outputs['crashes']['get'] }) {
  const t = useTranslations('crashes.stack');
  const { label } = useUnits();

  const all = crash.frames.map((frame, depth) => ({ ...frame, depth }));
  const own = all.filter(({ outside }) => !outside);
  const frames = own.length > 0 ? own : all;
  const leftOut = all.length - frames.length;
  const isMapped = frames.some(({ mapped }) => mapped);

  return (
    <Card
      flush
      title={t('title', { version: label(crash.lastVersion) })}
      description={!crash.isResolving && !isMapped && frames.length > 0 && t('noMap')}
      actions={crash.isResolving && <StatusBadge busy>{t('resolving')}</StatusBadge>}
    >
      <ol className="divide-y text-compact">
        {frames.map(({ depth, name, file, line, column, mapped, code }) => (
          <li key={depth} className="wrap-anywhere grid gap-1.5 px-4 py-2.5 sm:px-5">
            <p className="flex flex-wrap items-center gap-x-3 font-mono">
              <span className="font-semibold">{name || t('anonymous')}</span>
              <span className="text-muted">{`${file}:${line}:${column}`}</span>
              {mapped && <Badge className="font-sans">{t('mapped')}</Badge>}
            </p>
            {code && <code className="rounded-md bg-subtle px-2.5 py-1.5 text-xs">{code}</code>}
          </li>
        ))}
      </ol>

      <details open={frames.length === 0} className="border-t px-4 py-3 text-compact sm:px-5">
        <summary className="text-muted">
          {leftOut > 0 ? t('rawWithMore', { count: leftOut }) : t('raw')}
        </summary>
        <CodeBlock code={crash.stack || t('none')} className="mt-2" />
      </details>
    </Card>
  );
}
