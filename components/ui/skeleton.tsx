import { useTranslations } from 'next-intl';
import { cn } from './cn';

export function Skeleton({ className }: { className?: string }) {
  return (
    <span aria-hidden className={cn('block h-4 animate-pulse rounded-md bg-selected', className)} />
  );
}

/** Stands in for a whole page, as in a route's `loading.tsx`. */
export function PageSkeleton() {
  const t = useTranslations('ui');

  return (
    <div role="status" className="flex flex-col gap-3">
      <span className="sr-only">{t('loading')}</span>
      <Skeleton className="h-8 w-56" />
      <Skeleton className="w-80 max-w-full" />
      <Skeleton className="mt-4 h-64 rounded-xl bg-subtle" />
    </div>
  );
}
