import { useLocale, useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { ShortList } from '@/components/publishing/versions/report/short-list';
import { usePermissionName } from '@/components/publishing/versions/report/use-permission-name';
import { CatalogEntry } from '@/components/tenancy/programs/listing/catalog-entry';
import { toListingValues } from '@/components/tenancy/programs/listing/listing-values';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { formatBytes } from '@/components/ui/format-bytes';
import { useBench } from './use-bench';

const kinds = ['permissions', 'domains', 'hosts', 'apis', 'plugins', 'pages'] as const;

function Row({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className="grid grid-cols-1 gap-1 sm:grid-cols-[7rem_minmax(0,1fr)] sm:gap-4">
      <dt className="text-muted">{label}</dt>
      <dd className="min-w-0">{children}</dd>
    </div>
  );
}

export function ChangesCard() {
  const t = useTranslations('workbench.changes');
  const locale = useLocale();
  const permissionName = usePermissionName();
  const { comparison, request } = useBench();
  const { baseline, changes, listing } = comparison;
  const { lists, size } = changes;

  const hasChanged = (kind: (typeof kinds)[number]) =>
    lists[kind].added.length + lists[kind].removed.length > 0;
  const unchanged = kinds.filter((kind) => !hasChanged(kind)).map((kind) => t(kind));
  const showsListing = !baseline || changes.listing.length > 0;

  const growth = size.after - (size.before ?? size.after);
  const listings = showsListing ? [baseline?.listing, listing] : [];

  return (
    <Card title={baseline ? t('since', { version: baseline.version }) : t('first')}>
      <dl className="grid grid-cols-1 gap-3 text-compact">
        {kinds.filter(hasChanged).map((kind) => (
          <Row key={kind} label={t(kind)}>
            <ShortList
              items={[...lists[kind].added, ...lists[kind].removed]}
              limit={10}
              className="flex flex-wrap gap-1"
            >
              {(name, index) => {
                const isAdded = index < lists[kind].added.length;
                const tone = baseline && isAdded && kind !== 'pages' ? 'warning' : 'neutral';

                return (
                  <li key={name} className="max-w-full">
                    <Badge tone={tone} className="wrap-anywhere h-auto min-h-5.5 whitespace-normal">
                      <span className={isAdded ? undefined : 'line-through'}>
                        {kind === 'permissions' ? permissionName(name) : name}
                      </span>
                      {baseline && (
                        <strong className="shrink-0">{t(isAdded ? 'added' : 'removed')}</strong>
                      )}
                    </Badge>
                  </li>
                );
              }}
            </ShortList>
          </Row>
        ))}
        <Row label={t('size')}>
          {formatBytes(size.after, locale)}
          {growth !== 0 && (
            <span className="ml-2 text-muted">
              {growth > 0 ? '+' : '−'}
              {formatBytes(Math.abs(growth), locale)}
            </span>
          )}
        </Row>
        {showsListing && (
          <Row label={t('listing')}>
            <div className="grid grid-cols-1 gap-3">
              {baseline && (
                <p>{changes.listing.map((field) => t(`fields.${field}`)).join(' · ')}</p>
              )}
              {listings.map((one, index) => {
                const side = index === 0 ? 'before' : 'after';

                return (
                  one && (
                    <div key={side}>
                      {baseline && <p className="mb-1 text-muted text-xs">{t(side)}</p>}
                      <CatalogEntry listing={toListingValues(one)} team={request.team.name} />
                    </div>
                  )
                );
              })}
            </div>
          </Row>
        )}
        {(unchanged.length > 0 || !showsListing) && (
          <Row label={t(baseline ? 'unchanged' : 'none')}>
            <span className="text-muted">
              {[...unchanged, ...(showsListing ? [] : [t('listing')])].join(' · ')}
            </span>
          </Row>
        )}
      </dl>
    </Card>
  );
}
