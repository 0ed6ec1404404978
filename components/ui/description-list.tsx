import type { ReactNode } from 'react';
import { cn } from './cn';

type Item = { label: string; value: ReactNode };

type Props = {
  /** False and null entries are skipped, so that an item can be conditional. */
  items: readonly (Item | false | null | undefined)[];
  /** `rows` puts each value beside its label, except on a phone; `grid` puts it below and fills the width. */
  layout?: 'rows' | 'grid';
};

export function DescriptionList({ items, layout = 'rows' }: Props) {
  const rows = layout === 'rows';

  return (
    <dl
      className={
        rows ? 'divide-y' : 'grid grid-cols-[repeat(auto-fill,minmax(9rem,1fr))] gap-x-6 gap-y-4'
      }
    >
      {items
        .filter((item) => !!item)
        .map(({ label, value }) => (
          <div
            key={label}
            className={cn(
              'grid content-start items-baseline gap-x-4 gap-y-0.5',
              rows && 'py-2.5 first:pt-0 last:pb-0 sm:grid-cols-[min(35%,12rem)_1fr]',
            )}
          >
            <dt className="text-compact text-muted">{label}</dt>
            <dd className="wrap-anywhere min-w-0">
              {value === '' || value == null ? <span className="text-muted">—</span> : value}
            </dd>
          </div>
        ))}
    </dl>
  );
}
