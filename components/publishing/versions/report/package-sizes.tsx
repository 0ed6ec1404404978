import { useLocale, useTranslations } from 'next-intl';
import { Bytes } from '@/components/ui/bytes';
import { Card } from '@/components/ui/card';
import { formatBytes } from '@/components/ui/format-bytes';
import { ProgressBar } from '@/components/ui/progress-bar';
import type { BuiltPackage, ProgramKind, SizeLimits } from '@/toolchain/report';
import { ShortList } from './short-list';

type Props = { packages: BuiltPackage[]; kind: ProgramKind; limits: SizeLimits };

export function PackageSizes({ packages, kind, limits }: Props) {
  const t = useTranslations('versions.sizes');
  const startLimit = kind === 'game' ? limits.gameMainPackage : limits.mainPackage;
  const total = packages.reduce((sum, { size }) => sum + size, 0);

  const largest = packages
    .flatMap(({ largestFiles }) => largestFiles)
    .sort((a, b) => b.size - a.size)
    .slice(0, 20);

  return (
    <Card title={t('title')} description={t('description')}>
      <div className="grid grid-cols-1 gap-3 text-compact">
        <ShortList items={packages} limit={5} className="grid grid-cols-1 gap-3">
          {({ name, root, independent, size }) => (
            <li key={root}>
              <Size
                label={root ? t('subpackage', { name }) : t('main')}
                size={size}
                limit={!root || independent ? startLimit : undefined}
              />
            </li>
          )}
        </ShortList>
        <Size label={t('total')} size={total} limit={limits.total} />

        <h3 className="mt-2 border-t pt-4 font-medium">{t('largest')}</h3>
        <ShortList items={largest} limit={5} className="grid grid-cols-1 gap-1.5">
          {({ path, size }, index) => (
            <li key={index} className="flex items-baseline justify-between gap-4 text-muted">
              <code className="wrap-anywhere text-xs">{path}</code>
              <Bytes value={size} />
            </li>
          )}
        </ShortList>
      </div>
    </Card>
  );
}

function Size({ label, size, limit }: { label: string; size: number; limit?: number }) {
  const t = useTranslations('versions.sizes');
  const locale = useLocale();
  const used = formatBytes(size, locale);

  return (
    <div className="grid grid-cols-1 gap-1.5">
      <p className="flex items-baseline justify-between gap-4">
        <span className="wrap-anywhere">{label}</span>
        <span className="shrink-0 text-muted tabular-nums">
          {limit
            ? t(size > limit ? 'overLimit' : 'ofLimit', { used, limit: formatBytes(limit, locale) })
            : used}
        </span>
      </p>
      {limit && <ProgressBar label={label} value={size} max={limit} tone={toneOf(size / limit)} />}
    </div>
  );
}

function toneOf(share: number) {
  if (share > 1) return 'danger';
  return share > 0.85 ? 'warning' : 'accent';
}
